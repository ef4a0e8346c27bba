// Lets each module of a bundle see the place of its own file, in `import.meta` and `__dirname`.

import { readFileSync } from "node:fs";
import { extname, relative, sep } from "node:path";
import { transform } from "esbuild";
import type { Plugin } from "esbuild";

const LOCAL = "__ownPlace";
/** The bundle's own `import.meta`, under a name that esbuild leaves alone. */
const OUTER = "__bundlePlace";
const ASKS_FOR_PLACE = /\bimport\s*\.\s*meta\b|\b__(dir|file)name\b/;

const DEFINE = {
  "import.meta": LOCAL,
  __dirname: `${LOCAL}.dirname`,
  __filename: `${LOCAL}.filename`,
  // A later bundler such as Vite looks for these very words.
  "import.meta.env": "import.meta.env",
  "import.meta.glob": "import.meta.glob",
  "import.meta.hot": "import.meta.hot",
};

export interface OwnPlaces {
  readonly plugin: Plugin;
  /** The files that got a place. */
  readonly files: readonly string[];
  /** Completes the bundle. `meta` is code for the `url` and `resolve` of the bundle itself. */
  finish(code: string, meta: string): string;
}

/**
 * `path` goes from the bundle, so that the bundle can move along with its project. The module must load in a
 * browser too, so it does without `node:url`: `pathOf` drops the slash before a drive and after a folder.
 */
function placeModule(path: string): string {
  const href = `./${path.split("/").map(encodeURIComponent).join("/")}`;
  return `
    const url = new URL(${JSON.stringify(href)}, ${OUTER}.url).href;
    const pathOf = (url) => decodeURIComponent(url.pathname).replace(/^\\/(?=[A-Za-z]:)|(?<=.)\\/$/g, "");
    export default {
      url,
      filename: pathOf(new URL(url)),
      dirname: pathOf(new URL(".", url)),
      resolve: (name) => /^\\.{0,2}\\//.test(name) ? new URL(name, url).href : ${OUTER}.resolve(name),
    };`;
}

/** `home` is the folder that the bundle will take itself to be in. */
export function ownPlaces(home: string): OwnPlaces {
  const files: string[] = [];
  const plugin: Plugin = {
    name: "own places",
    setup(bundler) {
      bundler.initialOptions.define = DEFINE;
      bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async ({ path }) => {
        const text = readFileSync(path, "utf8");
        if (!ASKS_FOR_PLACE.test(text)) return undefined;
        const loader = extname(path).replace(/^\.[cm]?/, "") as "js" | "jsx" | "ts" | "tsx";
        // This tells a use from a mention in a comment. esbuild reports a syntax error when it reads the file itself.
        const trial = await transform(text, { loader, define: DEFINE }).catch(() => null);
        if (!trial?.code.includes(LOCAL)) return undefined;
        files.push(path);
        // An import runs first wherever it stands, and at the end it moves no line.
        return { contents: `${text}\n;import ${LOCAL} from "place:";`, loader };
      });
      bundler.onResolve({ filter: /^place:$/ }, ({ importer }) => ({
        path: relative(home, importer).replaceAll(sep, "/"),
        namespace: "place",
      }));
      bundler.onLoad({ filter: /./, namespace: "place" }, ({ path }) => ({ contents: placeModule(path) }));
    },
  };
  return {
    plugin,
    files,
    finish: (code, meta) => (files.length ? `const ${OUTER} = ${meta};\n${code}` : code),
  };
}

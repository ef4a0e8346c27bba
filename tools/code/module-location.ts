// An esbuild plugin that gives each bundled module the location of its original file, in `import.meta`, `__dirname` and
// `__filename`. Without it, a tokenizer could not find a data file that lies beside it.

import { readFileSync } from "node:fs";
import { extname, relative, sep } from "node:path";
import { transform } from "esbuild";
import type { Plugin } from "esbuild";

const LOCAL = "__ownPlace";
/** The bundle's own `import.meta`, under a name that esbuild leaves alone. */
const OUTER = "__bundlePlace";
const USES_LOCATION = /\bimport\s*\.\s*meta\b|\b__(dir|file)name\b/;

const DEFINE = {
  "import.meta": LOCAL,
  __dirname: `${LOCAL}.dirname`,
  __filename: `${LOCAL}.filename`,
  // These stay unchanged, because a later bundler such as Vite looks for exactly this text.
  "import.meta.env": "import.meta.env",
  "import.meta.glob": "import.meta.glob",
  "import.meta.hot": "import.meta.hot",
};

export interface ModuleLocations {
  readonly plugin: Plugin;
  /** The files that use their own location. */
  readonly files: readonly string[];
  /** Completes the bundle. `meta` is code for the `url` and `resolve` of the bundle itself. */
  finish(code: string, meta: string): string;
}

/**
 * Returns the code of a module that stands for one file's `import.meta`. `path` is relative to the bundle, so that the
 * bundle can move with its project. The code must load in a browser too, so it avoids `node:url`: `pathOf` drops the
 * slash before a drive letter and after a folder.
 */
function locationModule(path: string): string {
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

/** `home` is the folder that the bundle's own URL will be in. */
export function moduleLocations(home: string): ModuleLocations {
  const files: string[] = [];
  const plugin: Plugin = {
    name: "own places",
    setup(bundler) {
      bundler.initialOptions.define = DEFINE;
      bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async ({ path }) => {
        const text = readFileSync(path, "utf8");
        if (!USES_LOCATION.test(text)) return undefined;
        const loader = extname(path).replace(/^\.[cm]?/, "") as "js" | "jsx" | "ts" | "tsx";
        // A trial transform shows whether the match is code or only a comment. The real build reports any syntax error.
        const trial = await transform(text, { loader, define: DEFINE }).catch(() => null);
        if (!trial?.code.includes(LOCAL)) return undefined;
        files.push(path);
        // An import is hoisted, so it can go at the end, where it changes no line number.
        return { contents: `${text}\n;import ${LOCAL} from "place:";`, loader };
      });
      bundler.onResolve({ filter: /^place:$/ }, ({ importer }) => ({
        path: relative(home, importer).replaceAll(sep, "/"),
        namespace: "place",
      }));
      bundler.onLoad({ filter: /./, namespace: "place" }, ({ path }) => ({ contents: locationModule(path) }));
    },
  };
  return {
    plugin,
    files,
    finish: (code, meta) => (files.length ? `const ${OUTER} = ${meta};\n${code}` : code),
  };
}

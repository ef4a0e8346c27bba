// Bundles the modules that a grammar imports, JavaScript or TypeScript, with esbuild.

import { dirname, resolve } from "node:path";
import { build } from "esbuild";
import type { BuildFailure, BuildOptions, Plugin } from "esbuild";
import { UserError } from "../user-error.js";
import { shortPath } from "./locate.js";
import type { External } from "./parser-source.js";
import type { LoadedGrammar } from "./project.js";

/** `./parser.terms.js`, `./x.grammar.terms` and the like. */
export const TERMS_IMPORT = /^\.{1,2}\/.*\.terms(\.[cm]?[jt]s)?$/;

export function importLines(externals: readonly External[]): string {
  return externals
    .map(({ name, local, module }) => `import {${name} as ${local}} from ${JSON.stringify(module)}\n`)
    .join("");
}

export function isNodeProp({ role }: External): boolean {
  return role === "prop" || role === "propSource";
}

/** A terms file on disk may be missing or stale, so the ids come from the generator's result. */
function freshTerms(terms: string): Plugin {
  return {
    name: "fresh terms",
    setup(bundler) {
      bundler.onResolve({ filter: TERMS_IMPORT }, () => ({ path: "terms", namespace: "grammar" }));
      bundler.onLoad({ filter: /./, namespace: "grammar" }, () => ({ contents: terms }));
    },
  };
}

function describeFailure(grammarPath: string, { errors }: BuildFailure): string {
  return errors
    .map(({ text, location }) => {
      const own = location && location.file !== "<stdin>";
      const place = own
        ? `${shortPath(resolve(dirname(grammarPath), location.file))}:${location.line}:${location.column + 1}`
        : grammarPath;
      const cure =
        !own && text.startsWith("Could not resolve") ? " The path is read from the grammar's folder." : "";
      return `${place}: ${text.replace('"grammar:terms"', "the grammar's terms")}.${cure}`;
    })
    .join("\n");
}

/** Bundles `contents` as if it were a module beside the grammar. Also returns the files that went into it. */
export async function bundleBeside(
  { grammarPath, generated }: LoadedGrammar,
  contents: string,
  options: BuildOptions,
): Promise<{ code: string; files: string[] }> {
  const folder = dirname(resolve(grammarPath));
  try {
    const { outputFiles, metafile } = await build({
      ...options,
      stdin: { contents, resolveDir: folder },
      absWorkingDir: folder,
      bundle: true,
      format: "esm",
      write: false,
      metafile: true,
      logLevel: "silent",
      plugins: [freshTerms(generated.terms), ...(options.plugins ?? [])],
    });
    const files = Object.keys(metafile.inputs).filter((file) => !/^(<stdin>$|grammar:|lezer:)/.test(file));
    return { code: outputFiles[0].text, files: files.map((file) => resolve(folder, file)) };
  } catch (error) {
    throw "errors" in Object(error)
      ? new UserError(describeFailure(grammarPath, error as BuildFailure))
      : error;
  }
}

// An esbuild plugin that turns `require` of a package into an import. A bundle that is an ES module has no `require`,
// but may contain a CommonJS tokenizer.

import { createRequire } from "node:module";
import type { Plugin } from "esbuild";
import { isPath } from "./terms-imports.js";

/** A package that is not installed stays a `require`, since the code may be ready to catch its failure. */
function isInstalled(source: string, importer: string): boolean {
  try {
    return source.startsWith("@lezer/") || !!createRequire(importer).resolve(source);
  } catch {
    return false;
  }
}

/** Gives what `require` would. For a CommonJS package that is the default export, which has all the named exports. */
function shimFor(source: string): string {
  return `
    import * as imported from ${JSON.stringify(source)};
    const { default: whole, "module.exports": _, __esModule, ...named } = imported;
    module.exports = whole && Object.keys(named).every((name) => name in Object(whole)) ? whole : imported;`;
}

export const requireAsImport: Plugin = {
  name: "require as import",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^#]/, namespace: "file" }, ({ path, kind, importer }) =>
      kind === "require-call" && !isPath(path) && isInstalled(path, importer)
        ? { path, namespace: "required" }
        : undefined,
    );
    bundler.onResolve({ filter: /./, namespace: "required" }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({ contents: shimFor(path) }));
  },
};

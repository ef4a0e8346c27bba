// An ES module has no `require`, so in one, what a CommonJS tokenizer requires must be imported.

import { createRequire } from "node:module";
import type { Plugin } from "esbuild";
import { isPath } from "./terms-imports.js";

/** A package that is not there stays a `require`, which the code may be ready to catch. */
function isAtHand(source: string, importer: string): boolean {
  try {
    return source.startsWith("@lezer/") || !!createRequire(importer).resolve(source);
  } catch {
    return false;
  }
}

/** An imported CommonJS package is its own default export, which then has all the other names too. */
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
      kind === "require-call" && !isPath(path) && isAtHand(path, importer)
        ? { path, namespace: "required" }
        : undefined,
    );
    bundler.onResolve({ filter: /./, namespace: "required" }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({ contents: shimFor(path) }));
  },
};

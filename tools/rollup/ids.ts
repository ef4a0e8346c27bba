// Resolves imports to Rollup's module ids, and says which grammar or messages file an id stands for.

import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isFile, isPath, filesForImport } from "../code/terms-imports.js";
import type { TermsImports } from "../code/terms-imports.js";

/** Matches the plugin's ids. Vite's server adds `?import`. Other queries, such as `?raw`, are left to Vite. */
const OWN_ID = /^([^\0]*\.(?:grammar|messages))(\.terms)?(\?import)?$/;

/**
 * Resolves a grammar's import where plain Rollup would fail: `./tokens.js` may mean `tokens.ts`, and if the grammar is
 * a symbolic link, the module may lie beside the link's target.
 */
function resolveExternal(source: string, grammar: string): string | null {
  const [beside, besideTarget] = [grammar, realpathSync(grammar)].map((path) =>
    filesForImport(resolve(dirname(path), source)).find(isFile),
  );
  if (beside) return /\.[cm]?ts$/.test(beside) ? realpathSync(beside) : null;
  return besideTarget ? realpathSync(besideTarget) : null;
}

/** Returns the id of an imported module, or null to leave the import to the bundler. */
export function resolveImport(imports: TermsImports, source: string, importer?: string): string | null {
  if (source.startsWith("\0")) return null;
  // As in Lezer's plugin, an entry point is relative to the current folder, and a grammar's path needs no `./`.
  const from = importer ? resolve(importer) : join(process.cwd(), "entry");
  const { grammar, file } = imports.resolve(source, from) ?? {};
  if (grammar) return `${grammar}.terms`;
  if (file) return file;
  const path = resolve(dirname(from), source);
  // A grammar that is not at this path may be in a package, or be relative to Vite's root.
  if (source.endsWith(".grammar")) return isFile(path) ? path : null;
  return from.endsWith(".grammar") && isPath(source) && isFile(from) ? resolveExternal(source, from) : null;
}

/** Returns the grammar or messages file behind an id, and whether the id asks for the grammar's terms. */
export function readId(imports: TermsImports, id: string): { path: string; terms: boolean } | undefined {
  if (id.startsWith("\0")) return undefined;
  const owner = imports.grammarOf(resolve(id));
  if (owner) return { path: owner, terms: true };
  const [, path, terms] = OWN_ID.exec(id) ?? [];
  // An id such as `a.js?from=b.grammar` only looks like a grammar.
  const isInQuery = path?.includes("?") && !isFile(path);
  if (!isInQuery && !terms) imports.note(resolve(path ?? id));
  return path && !isInQuery ? { path, terms: !!terms } : undefined;
}

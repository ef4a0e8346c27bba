// From an import to the id of a module, and from an id to what the plugin must load.

import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isFile, isPath, spellingsOf } from "../code/terms-imports.js";
import type { TermsImports } from "../code/terms-imports.js";

/** Vite's development server adds `?import`. Other queries, such as `?raw`, ask for something else. */
const OWN_ID = /^([^\0]*\.(?:grammar|messages))(\.terms)?(\?import)?$/;

/** Finds what plain Rollup would not: `tokens.ts` for `./tokens.js`, and a module beside the target of a link. */
function resolveExternal(source: string, grammar: string): string | null {
  const [beside, besideTarget] = [grammar, realpathSync(grammar)].map((place) =>
    spellingsOf(resolve(dirname(place), source)).find(isFile),
  );
  if (beside) return /\.[cm]?ts$/.test(beside) ? realpathSync(beside) : null;
  return besideTarget ? realpathSync(besideTarget) : null;
}

export function resolveImport(imports: TermsImports, source: string, importer?: string): string | null {
  if (source.startsWith("\0")) return null;
  // As in Lezer's plugin, an entry is read from the current folder, and a grammar's path needs no `./`.
  const from = importer ? resolve(importer) : join(process.cwd(), "entry");
  const { grammar, file } = imports.resolve(source, from) ?? {};
  if (grammar) return `${grammar}.terms`;
  if (file) return file;
  const path = resolve(dirname(from), source);
  // One that is not there may be in a package, or be a path from Vite's root.
  if (source.endsWith(".grammar")) return isFile(path) ? path : null;
  return from.endsWith(".grammar") && isPath(source) && isFile(from) ? resolveExternal(source, from) : null;
}

/** The grammar or messages file behind an id, and whether the id is for its terms. */
export function readId(imports: TermsImports, id: string): { path: string; terms: boolean } | undefined {
  if (id.startsWith("\0")) return undefined;
  const owner = imports.grammarOf(resolve(id));
  if (owner) return { path: owner, terms: true };
  const [, path, terms] = OWN_ID.exec(id) ?? [];
  const isQuery = path?.includes("?") && !isFile(path);
  if (!isQuery && !terms) imports.note(resolve(path ?? id));
  return path && !isQuery ? { path, terms: !!terms } : undefined;
}

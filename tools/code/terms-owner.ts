// Decides which grammar, if any, an import of `*.terms.js` refers to. It looks only at file names and texts, so that
// the generator never runs for a grammar that has nothing to do with the import.

import { basename, dirname, resolve, sep } from "node:path";
import { grammarsIn } from "../files/folders.js";
import { textOf } from "../files/read.js";
import { hasBanner, lacksImportedName, sharesMostNames } from "./terms-file.js";

/** `build` and Lezer's own packages give a generated parser this name, whatever its grammar is called. */
const USUAL_STEM = "parser";

export interface TermsImport {
  /** The import as it is written, such as `./parser.terms`. */
  readonly source: string;
  readonly importer: string;
  /** The path of the import, without `.terms` and what follows. */
  readonly stem: string;
  /** The file on disk that the import resolves to, if there is one. */
  readonly file: string | undefined;
}

export function withoutEnding(path: string): string {
  return path.replace(/\.[cm]?[jt]s$/, "");
}

/** Whether the grammar has `@external … from` or `@context … from` that module. */
export function usesModule(grammar: string, module: string): boolean {
  return [...textOf(grammar).matchAll(/\bfrom\s*["']([^"']+)["']/g)].some(
    ([, source]) => withoutEnding(resolve(dirname(grammar), source)) === withoutEnding(module),
  );
}

function isNamedAfter(grammar: string, stem: string): boolean {
  return basename(grammar, ".grammar") === basename(stem);
}

/** Whether a file that is on disk was generated from the grammar, perhaps before an edit. */
function cameFrom(grammar: string, file: string, request: TermsImport, loaded: ReadonlySet<string>): boolean {
  const { source, importer, stem } = request;
  const named = isNamedAfter(grammar, stem);
  if (!named && basename(stem) !== USUAL_STEM) return false;
  // An installed package is not being edited, and its generator may be another version.
  if (file.split(sep).includes("node_modules") && !loaded.has(grammar)) return false;
  const beside = dirname(grammar) === dirname(stem);
  if (!beside && !loaded.has(grammar)) return false;
  const [terms, text] = [textOf(file), textOf(grammar)];
  return (
    (named && beside && hasBanner(terms)) ||
    sharesMostNames(terms, text) ||
    lacksImportedName(terms, text, textOf(importer), source)
  );
}

/** `loaded` holds the grammars whose code is known to include the importer. */
export function ownerOfTerms(request: TermsImport, loaded: ReadonlySet<string>): string | undefined {
  const { importer, stem, file } = request;
  const folder = dirname(stem);
  const nearby = [folder, dirname(folder), dirname(importer)].flatMap(grammarsIn);
  const isIn = (parent: string) => (grammar: string) => dirname(grammar) === parent;
  const strongestFirst: ((grammar: string) => boolean)[] = [
    (grammar) => isNamedAfter(grammar, stem) && (basename(stem) !== USUAL_STEM || isIn(folder)(grammar)),
    isIn(folder),
    (grammar) => usesModule(grammar, importer),
    // This finds the grammar of `generated/parser.terms.js` in the parent folder.
    isIn(dirname(folder)),
    isIn(dirname(importer)),
    (grammar) => loaded.has(grammar),
  ];
  let candidates = [...new Set([...nearby, ...loaded])];
  if (file) candidates = candidates.filter((grammar) => cameFrom(grammar, file, request, loaded));
  // Each clue narrows the candidates down, unless it fits none of them.
  for (const clue of strongestFirst) if (candidates.some(clue)) candidates = candidates.filter(clue);
  return candidates.length === 1 ? candidates[0] : undefined;
}

// Follows the imports of one bundle, for the plugin and the commands alike, and says which get fresh ids.

import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { textOf } from "../files/read.js";
import { ownerOfTerms, usesModule, withoutEnding } from "./terms-owner.js";

/** `parser.terms.js`, `parser.terms`, `x.grammar.terms` and the like. */
export const TERMS_ENDING = /\.terms(\.[cm]?[jt]s)?$/;

export function isPath(source: string): boolean {
  return /^\.\.?\//.test(source) || isAbsolute(source);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files that a bundler may take a path for, in order: `./tokens.js` can mean `tokens.ts`. */
export function spellingsOf(path: string): string[] {
  if (withoutEnding(path) !== path) return [path, path.replace(/js$/, "ts")];
  return [path, ...["mjs", "js", "mts", "ts", "cjs", "cts"].map((ending) => `${path}.${ending}`)];
}

/** A `parser.ts` may instead be written by hand, around an import of the grammar. */
function isPrebuiltParser(stem: string): boolean {
  return spellingsOf(stem).some((path) => textOf(path).includes(".deserialize("));
}

/** Either a grammar's fresh terms, or a file that `grammarOf` must be asked about when it is loaded. */
type Meaning = { grammar: string; file?: undefined } | { grammar?: undefined; file: string };

export class TermsImports {
  private readonly grammars = new Set<string>();
  /** Every path that is imported, less its ending. */
  private readonly imported = new Set<string>();
  private readonly owners = new Map<string, { grammar: string; stem: string }>();

  /** With `only`, all modules of the bundle are that grammar's code. */
  constructor(private readonly only?: string) {}

  /** Tells of a grammar or a module that is in the bundle. */
  note(path: string): void {
    if (path.endsWith(".grammar")) this.grammars.add(path);
    else this.imported.add(withoutEnding(path));
  }

  /** Nothing is returned for an import that is the bundler's own business. */
  resolve(source: string, importer: string): Meaning | undefined {
    const path = resolve(dirname(importer), source);
    if (isPath(source)) this.note(path);
    if (!TERMS_ENDING.test(source)) return undefined;
    const stem = path.replace(TERMS_ENDING, "");
    // Lezer's plugin reads even `x.grammar.terms` as a path, though it looks like the name of a package.
    if (stem.endsWith(".grammar") && isFile(stem)) return { grammar: stem };
    if (stem.endsWith(".grammar") || !isPath(source)) return undefined;

    const file = spellingsOf(path).find(isFile);
    const known = this.only ? [this.only] : [...this.grammars];
    const users = known.filter((grammar) => usesModule(grammar, importer));
    const grammar = ownerOfTerms({ source, importer, stem, file }, new Set(this.only ? known : users));
    if (!grammar) return undefined;
    if (!file) return { grammar };
    const real = realpathSync(file);
    this.owners.set(real, { grammar, stem });
    return users.includes(grammar) ? { grammar } : { file: real };
  }

  /** Where the bundle holds the prebuilt `parser.js` itself, its `parser.terms.js` has the right ids, stale or not. */
  grammarOf(file: string): string | undefined {
    const owner = this.owners.get(file);
    if (!owner) return undefined;
    return this.imported.has(owner.stem) && isPrebuiltParser(owner.stem) ? undefined : owner.grammar;
  }
}

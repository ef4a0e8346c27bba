// A grammar's code imports term ids from a generated file such as `parser.terms.js`, which may be missing or out of
// date. This file tracks the imports of one bundle, and decides which of them get fresh ids from a grammar instead.
// Both the Rollup plugin and the commands use it.

import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { textOf } from "../files/read.js";
import { ownerOfTerms, usesModule, withoutEnding } from "./terms-owner.js";

/** Matches the end of `parser.terms.js`, `parser.terms`, `x.grammar.terms` and the like. */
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

/** Returns the files that an imported path may mean, in order. For example, `./tokens.js` can mean `tokens.ts`. */
export function filesForImport(path: string): string[] {
  if (withoutEnding(path) !== path) return [path, path.replace(/js$/, "ts")];
  return [path, ...["mjs", "js", "mts", "ts", "cjs", "cts"].map((ending) => `${path}.${ending}`)];
}

/** Whether the module is a generated parser. A `parser.ts` may instead be handwritten, and import the grammar. */
function isPrebuiltParser(stem: string): boolean {
  return filesForImport(stem).some((path) => textOf(path).includes(".deserialize("));
}

/** The grammar whose fresh terms to use, or a file to pass to `grammarOf` when it is loaded, which then decides. */
type ResolvedTerms = { grammar: string; file?: undefined } | { grammar?: undefined; file: string };

export class TermsImports {
  private readonly grammars = new Set<string>();
  /** Every path that is imported, without its file extension. */
  private readonly imported = new Set<string>();
  private readonly owners = new Map<string, { grammar: string; stem: string }>();

  /** If `only` is given, all modules of the bundle are the code of that grammar. */
  constructor(private readonly only?: string) {}

  /** Records that a grammar or a module is in the bundle. */
  note(path: string): void {
    if (path.endsWith(".grammar")) this.grammars.add(path);
    else this.imported.add(withoutEnding(path));
  }

  /** Returns undefined for an import that the bundler should resolve as usual. */
  resolve(source: string, importer: string): ResolvedTerms | undefined {
    const path = resolve(dirname(importer), source);
    if (isPath(source)) this.note(path);
    if (!TERMS_ENDING.test(source)) return undefined;
    const stem = path.replace(TERMS_ENDING, "");
    // Lezer's plugin reads even `x.grammar.terms` as a path, though it looks like the name of a package.
    if (stem.endsWith(".grammar") && isFile(stem)) return { grammar: stem };
    if (stem.endsWith(".grammar") || !isPath(source)) return undefined;

    const file = filesForImport(path).find(isFile);
    const known = this.only ? [this.only] : [...this.grammars];
    const users = known.filter((grammar) => usesModule(grammar, importer));
    const grammar = ownerOfTerms({ source, importer, stem, file }, new Set(this.only ? known : users));
    if (!grammar) return undefined;
    if (!file) return { grammar };
    const real = realpathSync(file);
    this.owners.set(real, { grammar, stem });
    return users.includes(grammar) ? { grammar } : { file: real };
  }

  /**
   * Returns the grammar whose fresh terms replace `file`, if any. If the bundle has the prebuilt `parser.js` itself,
   * its `parser.terms.js` is kept, because those ids match that parser even when both are out of date.
   */
  grammarOf(file: string): string | undefined {
    const owner = this.owners.get(file);
    if (!owner) return undefined;
    return this.imported.has(owner.stem) && isPrebuiltParser(owner.stem) ? undefined : owner.grammar;
  }
}

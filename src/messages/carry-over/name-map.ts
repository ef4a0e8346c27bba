// The names of the old grammar beside those of the new one.

import type { Grammar } from "../../core/automaton/grammar.js";
import { QUOTED } from "../../core/automaton/names.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { groupBy } from "../../core/text/groups.js";
import { namesIn } from "./recorded-state.js";
import type { NamedItem, OldSentence, StateRecord } from "./recorded-state.js";

/** What an author can rename: a name such as `list<item>` has two such words. */
export const NAME_WORD = new RegExp(String.raw`${QUOTED}|@?[\p{L}_][\p{L}\p{N}_-]*`, "gu");

export const wordsIn = (name: string): string[] => name.match(NAME_WORD) ?? [];
export const isQuoted = (name: string): boolean => name.startsWith('"');
/** The generator names a repeat or a template after its parts, so such a name changes whenever they do. */
export const isGenerated = (name: string): boolean => wordsIn(name)[0] !== name;

/** How alike a name that is gone is to one that may have taken its place. */
const MAY_BE_RENAMED = 0.6;

/** A new name is in at most one of so many sentences that have the old one. */
const FEW = { mended: 2, saved: 8 };

export class Names {
  /** From old to new. */
  readonly renamed = new Map<string, string>();
  /** Tokens whose new name is only one of several that serve a sentence equally well. */
  readonly standIns = new Set<string>();
  private readonly byName: Map<string, Term[]>;
  private readonly words: Set<string>;
  /** By word: how many sentences of the old grammar have it, in themselves or in their comments. */
  private readonly uses = new Map<string, number>();
  /** The words in the comments. */
  private readonly recorded: Set<string>;
  /** The words of sentences that also have a name which is gone, and so surely are of the old grammar. */
  private readonly surelyOld = new Set<string>();

  constructor(
    readonly grammar: Grammar,
    sentences: readonly OldSentence[],
  ) {
    const terms = grammar.names.flatMap((_, term) => term);
    this.byName = groupBy(terms, (term) => grammar.names[term]);
    const all = [...this.byName.keys(), ...grammar.automaton.nodeNames].filter(Boolean);
    // The name of a repeat keeps that of a rule in it which the generator has done away with.
    const oldTerms = new Set(sentences.flatMap(({ record }) => namesIn(record)));
    this.words = new Set([...all, ...all.flatMap(wordsIn).filter((word) => !oldTerms.has(word))]);
    this.recorded = new Set([...oldTerms, ...[...oldTerms].flatMap(wordsIn)]);
    for (const { top, stem, lasts, record } of sentences) {
      const names = [...new Set([top, ...stem, ...lasts, ...namesIn(record)])];
      const words = new Set([...names, ...names.flatMap(wordsIn)]);
      for (const word of words) this.uses.set(word, (this.uses.get(word) ?? 0) + 1);
      if (names.flatMap(wordsIn).some((word) => this.isGone(word)))
        for (const word of words) this.surelyOld.add(word);
    }
  }

  isGone(name: string): boolean {
    return !this.words.has(name) && this.grammar.findToken(name) === undefined;
  }

  /** Whether any name of the old sentences is gone. */
  get hasGone(): boolean {
    return this.surelyOld.size > 0;
  }

  isMentioned(name: string): boolean {
    return this.uses.has(name);
  }

  /** Whether the old file mentions a name of the new grammar, perhaps under its old name. */
  wasThere(name: string): boolean {
    return this.isMentioned(name) || this.isTaken(name);
  }

  /**
   * Whether `name` can be what `old` is called now. An author may have mended a few sentences by hand. But a name in the
   * comments was there beside the old one, as `"return"` was beside a `"while"` that has been removed, unless an entry
   * or two have been saved since the change.
   */
  mayReplace(name: string, old: string): boolean {
    const [uses, oldUses] = [name, old].map((each) => this.uses.get(each) ?? 0);
    if (this.surelyOld.has(name)) return false;
    if (!this.recorded.has(name)) return !uses || uses * FEW.mended < oldUses;
    return !isQuoted(name) && uses * FEW.saved < oldUses;
  }

  isTaken(name: string): boolean {
    return [...this.renamed].some(([old, now]) => now === name && !this.standIns.has(old));
  }

  /** What an old name is now, as far as that is known. */
  now(name: string): string {
    if (!this.renamed.size) return name;
    const inParts = (): string => name.replace(NAME_WORD, (word) => this.renamed.get(word) ?? word);
    return this.renamed.get(name) ?? (this.byName.has(name) ? name : inParts());
  }

  tokenFor(name: string): Token | undefined {
    return this.grammar.findToken(this.now(name));
  }

  /** For a token of an old sentence. One that has become a rule, as strings often do, gives that rule's shortest tokens. */
  tokensFor(name: string): Token[] | undefined {
    const [token, [rule]] = [this.tokenFor(name), this.termsNamed(this.now(name))];
    if (token !== undefined) return [token];
    return rule === undefined ? undefined : termsOf(this.grammar).shortest([rule]);
  }

  /** `name` is a new one. Several rules can share it. */
  termsNamed(name: string): readonly Term[] {
    return this.byName.get(name) ?? [this.grammar.findToken(name) ?? []].flat();
  }

  /** Whether the new grammar has a rule or a token with this name. */
  hasTerm(name: string): boolean {
    return this.termsNamed(name).length > 0;
  }

  /** Like `termsNamed`, but `("," item)+` also finds what it is called once `item` has been inlined. */
  termsLike(name: string): readonly Term[] {
    if (this.hasTerm(name) || !isGenerated(name)) return this.termsNamed(name);
    const pieces = name.replace(NAME_WORD, (word) => (this.isGone(word) ? "\0" : word)).split("\0");
    const pattern = new RegExp(`^${pieces.map((piece) => piece.replace(/\W/g, "\\$&")).join(".+")}$`);
    return [...this.byName].flatMap(([each, terms]) => (pattern.test(each) ? terms : []));
  }

  /** From 0 to 1, for a name that `now` has given and one of the new grammar. */
  likeness(old: string | undefined, name: string | undefined): number {
    if (old === name) return 1;
    if (old === undefined || name === undefined || this.words.has(old)) return 0;
    return isQuoted(old) === isQuoted(name) && this.mayReplace(name, old) && !this.isTaken(name)
      ? MAY_BE_RENAMED
      : 0;
  }

  itemNow({ rule, before, after, isCut }: NamedItem): NamedItem {
    const now = (name: string): string => this.now(name);
    return { rule: now(rule), before: before.map(now), after: after.map(now), isCut };
  }

  recordNow({ items, folded, closings, places, next }: StateRecord): StateRecord {
    const now = (names: readonly string[]): string[] => names.map((name) => this.now(name));
    const named = { folded: now(folded), closings: now(closings), places: now(places), next: now(next) };
    return { items: items.map((item) => this.itemNow(item)), ...named };
  }

  /** The result of `work` if `old` were renamed to `name`. */
  supposing<T>(old: string, name: string, work: () => T): T {
    this.renamed.set(old, name);
    const result = work();
    this.renamed.delete(old);
    return result;
  }
}

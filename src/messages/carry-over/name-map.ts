// Relates the names of the old grammar to those of the new grammar. The old names are those that the messages file
// mentions in its sentences and `##` comments. This file stores the renames and says which renames are possible. Other
// files learn them (see carry.ts).

import type { Grammar } from "../../core/automaton/grammar.js";
import { QUOTED } from "../../core/automaton/names.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { groupBy } from "../../core/text/groups.js";
import type { OldSentence } from "./old-sentences.js";
import { namesIn } from "./recorded-state.js";
import type { NamedItem, RecordedState } from "./recorded-state.js";

/** Matches each word of a name that an author can rename. For example, `list<item>` has the words `list` and `item`. */
export const NAME_WORD = new RegExp(String.raw`${QUOTED}|@?[\p{L}_][\p{L}\p{N}_-]*`, "gu");

export const wordsInName = (name: string): string[] => name.match(NAME_WORD) ?? [];

/** Whether this is the name of a keyword or of punctuation, such as `"if"` or `";"`. */
export const isQuotedName = (name: string): boolean => name.startsWith('"');

/**
 * Whether the generator has built this name from other names, as it does for the repeat `item+` and the template
 * `list<item>`. Such a name changes whenever one of its parts does.
 */
export const isGeneratedName = (name: string): boolean => wordsInName(name)[0] !== name;

/** The similarity, from 0 to 1, of a name that is gone and a name that may have replaced it. */
const POSSIBLE_RENAME_SIMILARITY = 0.6;

/**
 * A name that the file already uses can still be the new name of something, if the old name is in over this many times
 * as many sentences. `canReplace` explains the two cases.
 */
const OLD_NAME_MAJORITY = { fixedByHand: 2, savedSinceChange: 8 };

export class NameMap {
  /** The renames that have been learnt so far, from old name to new name. */
  readonly renames = new Map<string, string>();
  /**
   * The old names in `renames` for which several new tokens fit equally well, and one was picked. That token is good
   * enough to lead a sentence to its state, but the rename is not reported or applied to directives.
   */
  readonly uncertain = new Set<string>();

  /** The terms of the new grammar. Several rules can share a name. */
  private readonly termsByName: Map<string, Term[]>;
  /** The names of the new grammar's terms and nodes, and the words in those names. */
  private readonly newNames: Set<string>;
  /** The names in the file's comments, and the words in those names. */
  private readonly namesInComments: Set<string>;
  /** For each name or word, the number of old sentences that mention it, in their tokens or in their comments. */
  private readonly mentionCounts = new Map<string, number>();
  /** The names and words of each sentence that mentions a name which is gone. Such a sentence predates the change. */
  private readonly certainlyOldNames = new Set<string>();

  constructor(
    /** The new grammar. */
    readonly grammar: Grammar,
    sentences: readonly OldSentence[],
  ) {
    const terms = grammar.names.flatMap((_, term) => term);
    this.termsByName = groupBy(terms, (term) => grammar.names[term]);
    const wholeNames = [...this.termsByName.keys(), ...grammar.automaton.nodeNames].filter(Boolean);
    const recordedNames = new Set(sentences.flatMap(({ recorded }) => namesIn(recorded)));
    // The name `item+` can outlive the rule `item`, if the generator has removed that rule. So a word inside a name
    // does not show that an old term still exists.
    const innerWords = wholeNames.flatMap(wordsInName).filter((word) => !recordedNames.has(word));
    this.newNames = new Set([...wholeNames, ...innerWords]);
    this.namesInComments = new Set([...recordedNames, ...[...recordedNames].flatMap(wordsInName)]);

    for (const { top, validTokens, lastTokens, recorded } of sentences) {
      const names = [...new Set([top, ...validTokens, ...lastTokens, ...namesIn(recorded)])];
      const words = names.flatMap(wordsInName);
      const mentioned = new Set([...names, ...words]);
      for (const name of mentioned) this.mentionCounts.set(name, this.mentionCount(name) + 1);
      if (words.some((word) => this.isGone(word)))
        for (const name of mentioned) this.certainlyOldNames.add(name);
    }
  }

  /** Whether the new grammar lacks this name, because it has been renamed or removed. */
  isGone(name: string): boolean {
    return !this.newNames.has(name) && this.grammar.findToken(name) === undefined;
  }

  /** Whether the old sentences or their comments mention any name that is gone. */
  get isAnyNameGone(): boolean {
    return this.certainlyOldNames.size > 0;
  }

  /** Whether an old sentence or its comments mention this name. */
  isMentioned(name: string): boolean {
    return this.mentionCounts.has(name);
  }

  /** Whether the file mentions this term of the new grammar, under this name or under its old name. */
  existedBefore(newName: string): boolean {
    return this.isMentioned(newName) || this.isRenameTarget(newName);
  }

  /** Whether an old name is gone and has no certain rename yet. */
  needsNewName(oldName: string): boolean {
    return this.uncertain.has(oldName) || this.isGone(this.newNameOf(oldName));
  }

  /** Adds a rename, which replaces any uncertain rename of the same name. */
  addCertainRename(oldName: string, newName: string): void {
    this.renames.set(oldName, newName);
    this.uncertain.delete(oldName);
  }

  /** Whether some old name is known to have been renamed to `newName`. */
  isRenameTarget(newName: string): boolean {
    return [...this.renames].some(([from, to]) => to === newName && !this.uncertain.has(from));
  }

  /**
   * Whether `oldName` can have been renamed to `newName`. A name that the file already mentions usually cannot be the
   * new name, because it existed beside the old name: a removed `"while"` has not become the `"return"` that was always
   * there. There are two exceptions. The author may have fixed a few sentences by hand, which puts the new name in
   * sentences only. Or an entry or two may have been saved since the change, which puts the new name in their comments
   * too.
   */
  canReplace(newName: string, oldName: string): boolean {
    if (this.certainlyOldNames.has(newName)) return false;
    const [newCount, oldCount] = [this.mentionCount(newName), this.mentionCount(oldName)];
    if (!this.namesInComments.has(newName))
      return !newCount || newCount * OLD_NAME_MAJORITY.fixedByHand < oldCount;
    return !isQuotedName(newName) && newCount * OLD_NAME_MAJORITY.savedSinceChange < oldCount;
  }

  /**
   * Applies the known renames to a name, or to the words in it. A name without a known rename is returned unchanged.
   */
  newNameOf(oldName: string): string {
    if (!this.renames.size) return oldName;
    const renamed = this.renames.get(oldName);
    if (renamed !== undefined) return renamed;
    if (this.termsByName.has(oldName)) return oldName;
    return oldName.replace(NAME_WORD, (word) => this.renames.get(word) ?? word);
  }

  /** Applies the known renames to an item. */
  renameItem({ rule, before, after, isTruncated }: NamedItem): NamedItem {
    return {
      rule: this.newNameOf(rule),
      before: this.renameAll(before),
      after: this.renameAll(after),
      isTruncated,
    };
  }

  /** Applies the known renames to a recorded state. */
  renameState(recorded: RecordedState): RecordedState {
    return {
      items: recorded.items.map((item) => this.renameItem(item)),
      omittedRules: this.renameAll(recorded.omittedRules),
      closedRules: this.renameAll(recorded.closedRules),
      places: this.renameAll(recorded.places),
      canCome: this.renameAll(recorded.canCome),
    };
  }

  /** Returns the token of the new grammar that an old name stands for. */
  tokenFor(oldName: string): Token | undefined {
    return this.grammar.findToken(this.newNameOf(oldName));
  }

  /**
   * Like `tokenFor`, but if the token has become a rule, as strings often do, returns the shortest tokens of that rule.
   */
  tokensFor(oldName: string): Token[] | undefined {
    const token = this.tokenFor(oldName);
    if (token !== undefined) return [token];
    const [rule] = this.termsNamed(this.newNameOf(oldName));
    return rule === undefined ? undefined : termsOf(this.grammar).shortest([rule]);
  }

  /** Returns the rules or the token of the new grammar that have this name. No rename is applied. */
  termsNamed(name: string): readonly Term[] {
    return this.termsByName.get(name) ?? [this.grammar.findToken(name) ?? []].flat();
  }

  /** Whether the new grammar has a rule or a token with this name. */
  hasTerm(name: string): boolean {
    return this.termsNamed(name).length > 0;
  }

  /**
   * Like `termsNamed`, but in a generated name, a word that is gone matches any text. So `("," item)+` finds the same
   * repeat after `item` has been inlined into it.
   */
  termsMatching(name: string): readonly Term[] {
    if (this.hasTerm(name) || !isGeneratedName(name)) return this.termsNamed(name);
    const fixedTexts = name.replace(NAME_WORD, (word) => (this.isGone(word) ? "\0" : word)).split("\0");
    const escaped = fixedTexts.map((text) => text.replace(/\W/g, "\\$&"));
    const pattern = new RegExp(`^${escaped.join(".+")}$`);
    return [...this.termsByName].flatMap(([termName, terms]) => (pattern.test(termName) ? terms : []));
  }

  /** Scores from 0 to 1 whether two names mean the same term. The known renames must have been applied to `oldName`. */
  nameSimilarity(oldName: string | undefined, newName: string | undefined): number {
    if (oldName === newName) return 1;
    if (oldName === undefined || newName === undefined || this.newNames.has(oldName)) return 0;
    const isSameKind = isQuotedName(oldName) === isQuotedName(newName);
    const isPossibleRename = isSameKind && this.canReplace(newName, oldName) && !this.isRenameTarget(newName);
    return isPossibleRename ? POSSIBLE_RENAME_SIMILARITY : 0;
  }

  /** Tries out a rename: adds it, calls `work`, and removes it again. Returns the result of `work`. */
  withTrialRename<T>(oldName: string, newName: string, work: () => T): T {
    this.renames.set(oldName, newName);
    const result = work();
    this.renames.delete(oldName);
    return result;
  }

  private mentionCount(name: string): number {
    return this.mentionCounts.get(name) ?? 0;
  }

  private renameAll(names: readonly string[]): string[] {
    return names.map((name) => this.newNameOf(name));
  }
}

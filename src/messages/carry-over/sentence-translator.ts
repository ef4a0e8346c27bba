// Translates sentences of the old grammar into tokens of the new grammar. For that it learns three things: which top
// rules have been renamed, whether a top rule now needs a prefix, and which tokens have been renamed.
//
// It learns by trial. Each candidate is applied to the sentences that it affects, and those are run through the new
// grammar. The candidate wins whose sentences reach the states most similar to the ones in their `##` comments.

import { shifts } from "../../core/automaton/interpreter.js";
import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { distinctStacks, push } from "../../core/automaton/stack.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import { groupBy } from "../../core/text/groups.js";
import type { Witnesses } from "../warnings/witnesses.js";
import type { NameMap } from "./name-map.js";
import type { OldSentence } from "./old-sentences.js";
import type { NamedItem } from "./recorded-state.js";
import { bestScoring, NEUTRAL_SIMILARITY } from "./similarity.js";
import type { StateSimilarity } from "./similarity.js";

/** A candidate is tried on at most this many sentences, spread over the file. */
const SAMPLE_SIZE = 24;
/** The score of a sentence that is valid up to another token that is gone. Its state cannot be compared yet. */
const PARTLY_TRANSLATED_SCORE = 0.25;
/** Breaks a tie between candidates: a word has more likely become a word, and punctuation has become punctuation. */
const SAME_KIND_BONUS = 0.01;
/** Limits the stacks that `couldBeValid` follows, since each token with several candidates multiplies them. */
const MAX_STACKS = 32;

/** The most likely replacement for a token that is gone. */
interface TokenGuess {
  readonly oldName: string;
  readonly token: Token;
  readonly score: number;
  /** Whether other tokens score as well and lead to the same states. */
  readonly isUncertain: boolean;
}

/** The valid tokens of an old sentence in the new grammar, up to the first token that has no translation yet. */
interface PartialTranslation extends Sentence {
  readonly isComplete: boolean;
}

function sampleOf<T>(values: readonly T[]): T[] {
  const stride = Math.ceil(values.length / SAMPLE_SIZE);
  return values.filter((_, i) => i % stride === 0);
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** The later steps of the carry-over also use a translator to reach its three public fields. */
export class SentenceTranslator {
  /** For each top rule that now needs a prefix, the tokens to put before its sentences. */
  readonly prefixes = new Map<Top, readonly Token[]>();
  private readonly replacementCache = new Map<string, Token[]>();

  constructor(
    /** Receives the renames that the translator learns. */
    readonly nameMap: NameMap,
    readonly similarity: StateSimilarity,
    /** Runs tokens through the new grammar, and caches the results. */
    readonly witnesses: Witnesses,
  ) {}

  /** Learns the top rules and their prefixes, and then the tokens, one at a time. */
  learnFrom(sentences: readonly OldSentence[]): void {
    for (const oldName of new Set(sentences.map(({ top }) => top))) {
      const ofThisTop = sentences.filter(({ top }) => top === oldName);
      if (!this.topFor(oldName)) this.learnTopRename(oldName, ofThisTop);
      const top = this.topFor(oldName);
      if (top) this.learnPrefix(top, ofThisTop);
    }
    while (this.learnOneTokenRename(sentences));
  }

  /** Returns the top rule of the new grammar that an old name stands for. */
  topFor(oldName: string): Top | undefined {
    return this.nameMap.grammar.automaton.tops.find((top) => top.name === this.nameMap.newNameOf(oldName));
  }

  /** Translates the stem of a sentence: its tokens before the error. Returns undefined if a name has no translation. */
  translateStem(old: OldSentence, withPrefix = true): Sentence | undefined {
    const translated = this.translateKnownStart(old, withPrefix);
    return translated?.isComplete ? { top: translated.top, tokens: translated.tokens } : undefined;
  }

  /** Returns the error states for an error right after `stem`. There are none if its tokens are not valid. */
  statesAfter(stem: Sentence | undefined): State[] {
    const closed = stem ? this.witnesses.for(stem).closed : [];
    return [...new Set(closed.map(({ stack }) => stack.state))].sort((a, b) => a - b);
  }

  /** Returns the tokens of the new grammar that a token which is gone may have become. */
  possibleReplacements(oldName: string): Token[] {
    const { automaton, names } = this.nameMap.grammar;
    if (!this.replacementCache.has(oldName)) {
      const tokens = [...automaton.tokens.keys()].filter((token) =>
        this.nameMap.canReplace(names[token], oldName),
      );
      this.replacementCache.set(oldName, tokens);
    }
    return this.replacementCache.get(oldName)!.filter((token) => !this.nameMap.isRenameTarget(names[token]));
  }

  private translateKnownStart(old: OldSentence, withPrefix = true): PartialTranslation | undefined {
    const top = this.topFor(old.top);
    if (!top) return undefined;
    const tokens = withPrefix ? [...(this.prefixes.get(top) ?? [])] : [];
    for (const name of old.validTokens) {
      const translated = this.nameMap.tokensFor(name);
      if (!translated) return { top, tokens, isComplete: false };
      tokens.push(...translated);
    }
    return { top, tokens, isComplete: true };
  }

  /** Scores from 0 to 1 how well the present renames and prefixes lead a sentence to its recorded state. */
  private scoreOf(old: OldSentence): number {
    const translated = this.translateKnownStart(old);
    const states = this.statesAfter(translated);
    if (!states.length) return 0;
    return translated!.isComplete ? this.similarity.scorerFor(old.recorded)(states) : PARTLY_TRANSLATED_SCORE;
  }

  private scoreOfSample(sentences: readonly OldSentence[]): number {
    return sum(sampleOf(sentences).map((old) => this.scoreOf(old)));
  }

  /** Renames a top rule that is gone, if one top rule of the new grammar suits its sentences best. */
  private learnTopRename(oldName: string, sentences: readonly OldSentence[]): void {
    const { nameMap } = this;
    const candidates = nameMap.grammar.automaton.tops.filter(
      (top) => nameMap.canReplace(top.name, oldName) && !nameMap.isRenameTarget(top.name),
    );
    const best = bestScoring(candidates, (top) =>
      nameMap.withTrialRename(oldName, top.name, () => {
        this.learnPrefix(top, sentences);
        const score = this.scoreOfSample(sentences);
        this.prefixes.delete(top);
        return score;
      }),
    );
    if (best.length === 1) nameMap.renames.set(oldName, best[0].value.name);
  }

  /**
   * Learns the prefix that a top rule now needs, such as a new header. The parser has an error state right after such a
   * prefix, so the candidates are the shortest valid tokens that lead to each error state. There are two kinds of
   * evidence: the candidate leads to the items that the top rule had at its start, or it makes most sentences valid
   * again.
   */
  private learnPrefix(top: Top, sentences: readonly OldSentence[]): void {
    // A skipped token, such as a comment, can come anywhere, so a sentence that starts with one says nothing of a
    // prefix.
    const startsWithSkipped = ({ validTokens }: OldSentence): boolean =>
      this.nameMap.grammar.automaton.rows[top.start].skips.has(this.nameMap.tokenFor(validTokens[0])!);
    const sample = sampleOf(sentences.filter((old) => old.validTokens.length && !startsWithSkipped(old)));
    const countValid = (prefix: readonly Token[]): number =>
      sample.filter((old) => this.couldBeValid(top, prefix, old)).length;
    const validWithoutPrefix = countValid([]);
    const half = sample.length / 2;
    const areMostValid = validWithoutPrefix > half;

    const oldStartItems = sentences.flatMap(({ validTokens, recorded }) =>
      validTokens.length ? [] : recorded.items,
    );
    const leadsToOldStart = (prefix: readonly Token[]): boolean =>
      this.leadsToStartItems(top, prefix, oldStartItems);
    if (leadsToOldStart([]) || (areMostValid && !oldStartItems.length)) return;

    const candidates = this.witnesses.survey.states.flatMap(({ sentence }) =>
      sentence.top === top ? [stemOf(sentence).tokens] : [],
    );
    const confirmed = candidates.filter(leadsToOldStart);
    if (!confirmed.length && areMostValid) return;
    const best = confirmed.length
      ? bestScoring(confirmed, countValid).filter(({ score }) => score >= validWithoutPrefix)
      : bestScoring(candidates, countValid).filter(({ score }) => score > half);

    // The survey lists its states in order of sentence length, so the first of the best prefixes is a shortest one.
    const bestPrefixes = best.map(({ value }) => value);
    const shortest = bestPrefixes.filter(({ length }) => length === bestPrefixes[0].length);
    const [chosen] = bestScoring(shortest, (prefix) => {
      this.prefixes.set(top, prefix);
      return this.scoreOfSample(sentences);
    });
    if (chosen) this.prefixes.set(top, chosen.value);
  }

  /**
   * Whether the sentence's valid tokens can follow `prefix`. A token that is gone may stand for any possible
   * replacement.
   */
  private couldBeValid(top: Top, prefix: readonly Token[], { validTokens }: OldSentence): boolean {
    const { automaton } = this.witnesses.analysis;
    const choicesByPosition = validTokens.flatMap(
      (name) => this.nameMap.tokensFor(name)?.map((token) => [token]) ?? [this.possibleReplacements(name)],
    );
    let stacks = prefix.length
      ? this.witnesses.for({ top, tokens: prefix }).run.steps.map(({ stack }) => stack)
      : [push(null, top.start, 0)];
    for (const choices of choicesByPosition) {
      const steps = stacks.flatMap((stack) => choices.flatMap((token) => shifts(automaton, stack, token)));
      stacks = distinctStacks(steps)
        .slice(0, MAX_STACKS)
        .map(({ stack }) => stack);
    }
    return stacks.length > 0;
  }

  /** Whether, after `prefix`, the top rule expects the same parts that it expected at its start in the old grammar. */
  private leadsToStartItems(
    top: Top,
    prefix: readonly Token[],
    oldStartItems: readonly NamedItem[],
  ): boolean {
    const { nameMap } = this;
    const newItems = this.statesAfter({ top, tokens: prefix }).flatMap((state) =>
      this.similarity.itemsOf(state),
    );
    const canBeSamePart = (oldName: string, newName: string): boolean =>
      nameMap.newNameOf(oldName) === newName || nameMap.isGone(nameMap.newNameOf(oldName));
    const expectsTheSame = (oldItem: NamedItem, { rule, after }: NamedItem): boolean =>
      rule === top.name &&
      (oldItem.isTruncated || after.length === oldItem.after.length) &&
      oldItem.after.every((oldName, i) => canBeSamePart(oldName, after[i]));
    const isFound = (oldItem: NamedItem): boolean =>
      newItems.some((newItem) => expectsTheSame(oldItem, newItem));
    return oldStartItems.length > 0 && oldStartItems.every(isFound);
  }

  /** Adds the best guess about a token that is gone to the renames. Returns false if no usable guess is left. */
  private learnOneTokenRename(sentences: readonly OldSentence[]): boolean {
    const { nameMap } = this;
    const firstGoneToken = ({ validTokens }: OldSentence): string | undefined =>
      validTokens.find((name) => !nameMap.tokensFor(name));
    // A sentence is evidence for its first token that is gone, if the sentence is valid up to that token.
    const evidence = sentences.filter(
      (old) => firstGoneToken(old) && this.statesAfter(this.translateKnownStart(old)).length,
    );
    const guesses = [...groupBy(evidence, (old) => firstGoneToken(old)!)]
      .flatMap(([oldName, affected]) => this.guessReplacement(oldName, sampleOf(affected)) ?? [])
      .sort((a, b) => b.score - a.score);
    // Two old tokens cannot both have been renamed to one new token.
    const isContested = (guess: TokenGuess): boolean =>
      guesses.some((other) => other !== guess && other.token === guess.token && other.score >= guess.score);
    const guess = guesses.find((each) => each.isUncertain || !isContested(each));
    if (!guess) return false;
    nameMap.renames.set(guess.oldName, nameMap.grammar.names[guess.token]);
    if (guess.isUncertain) nameMap.uncertain.add(guess.oldName);
    return true;
  }

  /**
   * Finds what a token that is gone has most likely become. In each of `sentences` it is the first token that is gone.
   */
  private guessReplacement(oldName: string, sentences: readonly OldSentence[]): TokenGuess | undefined {
    const { names } = this.nameMap.grammar;
    const mapWithRename = <T>(token: Token, measure: (old: OldSentence) => T): T[] =>
      this.nameMap.withTrialRename(oldName, names[token], () => sentences.map(measure));
    const scoresWith = (token: Token): number[] => mapWithRename(token, (old) => this.scoreOf(old));
    const statesWith = (token: Token): string =>
      mapWithRename(token, (old) => this.statesAfter(this.translateKnownStart(old))).join(" ");

    const best = bestScoring(this.possibleReplacements(oldName), (token) => {
      const isSameKind = hasWordCharacter(oldName) === hasWordCharacter(names[token]);
      return sum(scoresWith(token)) / sentences.length + (isSameKind ? SAME_KIND_BONUS : 0);
    });
    // A tie does no harm if all the best tokens lead the sentences to the same states.
    if (new Set(best.map(({ value }) => statesWith(value))).size !== 1) return undefined;

    const [{ value: token, score }] = best;
    const validScores = scoresWith(token).filter((each) => each > 0);
    const completeScores = validScores.filter((each) => each !== PARTLY_TRANSLATED_SCORE);
    const areMostValid = validScores.length * 2 > sentences.length;
    const isSimilarEnough =
      !completeScores.length || completeScores.some((each) => each >= NEUTRAL_SIMILARITY);
    return areMostValid && isSimilarEnough
      ? { oldName, token, score, isUncertain: best.length > 1 }
      : undefined;
  }
}

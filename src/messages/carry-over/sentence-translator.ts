// Learns how to say the old sentences in the new grammar: their top rules, a prefix that is now required, and their
// tokens. Each guess is judged by all the sentences that it touches.

import { shifts } from "../../core/automaton/interpreter.js";
import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { distinctStacks, push } from "../../core/automaton/stack.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import type { Witnesses } from "../warnings/witnesses.js";
import { bestOf, UNKNOWN } from "./similarity.js";
import type { Likeness } from "./similarity.js";
import type { Names } from "./name-map.js";
import type { NamedItem, OldSentence } from "./recorded-state.js";

/** So many sentences, spread over the file, are enough to judge a guess. */
const SAMPLE = 24;
/** For a sentence that reads on to another token that is gone, and so cannot be compared yet. */
const READS_ON = 0.25;
/** Other things being equal, a word is respelled as a word, and a mark as a mark. */
const SAME_SORT = 0.01;
const MOST_STACKS = 32;

interface Guess {
  readonly name: string;
  readonly token: Token;
  readonly score: number;
  readonly isStandIn: boolean;
}

function sampleOf<T>(values: readonly T[]): T[] {
  return values.filter((_, i) => i % Math.ceil(values.length / SAMPLE) === 0);
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

export class Translation {
  readonly prefixes = new Map<Top, readonly Token[]>();
  private readonly heirs = new Map<string, Token[]>();

  constructor(
    readonly names: Names,
    readonly likeness: Likeness,
    readonly witnesses: Witnesses,
  ) {}

  learn(sentences: readonly OldSentence[]): void {
    for (const name of new Set(sentences.map(({ top }) => top))) {
      const own = sentences.filter(({ top }) => top === name);
      if (!this.topOf(name)) this.learnTop(name, own);
      if (this.topOf(name)) this.learnPrefix(this.topOf(name)!, own);
    }
    while (this.learnToken(sentences));
  }

  topOf(name: string): Top | undefined {
    return this.names.grammar.automaton.tops.find((top) => top.name === this.names.now(name));
  }

  /** The valid tokens of a sentence, as far as they are known. */
  private startOf(old: OldSentence, hasPrefix = true): (Sentence & { isWhole: boolean }) | undefined {
    const top = this.topOf(old.top);
    const parts = old.stem.map((name) => this.names.tokensFor(name));
    const known = parts.slice(
      0,
      parts.includes(undefined) ? parts.indexOf(undefined) : undefined,
    ) as Token[][];
    const prefix = (top && hasPrefix && this.prefixes.get(top)) || [];
    return top && { top, tokens: prefix.concat(...known), isWhole: known.length === parts.length };
  }

  stemOf(old: OldSentence, hasPrefix = true): Sentence | undefined {
    const start = this.startOf(old, hasPrefix);
    return start?.isWhole ? { top: start.top, tokens: start.tokens } : undefined;
  }

  /** Empty if the tokens are not valid. */
  statesOf(stem: Sentence | undefined): State[] {
    const closed = stem ? this.witnesses.for(stem).closed : [];
    return [...new Set(closed.map(({ stack }) => stack.state))].sort((a, b) => a - b);
  }

  private fitOf(old: OldSentence): number {
    const start = this.startOf(old);
    const states = this.statesOf(start);
    return !states.length ? 0 : start!.isWhole ? this.likeness.to(old.record)(states) : READS_ON;
  }

  /** The tokens that one which is gone may have become. */
  heirsOf(name: string): Token[] {
    const { automaton, names } = this.names.grammar;
    if (!this.heirs.has(name))
      this.heirs.set(
        name,
        [...automaton.tokens.keys()].filter((token) => this.names.mayReplace(names[token], name)),
      );
    return this.heirs.get(name)!.filter((token) => !this.names.isTaken(names[token]));
  }

  /** Whether the tokens can follow `prefix`, if each that is gone is any of its heirs. */
  private mayRead(top: Top, prefix: readonly Token[], { stem }: OldSentence): boolean {
    const { automaton } = this.witnesses.analysis;
    const choices = stem.flatMap(
      (name) => this.names.tokensFor(name)?.map((token) => [token]) ?? [this.heirsOf(name)],
    );
    let stacks = prefix.length
      ? this.witnesses.for({ top, tokens: prefix }).run.steps.map(({ stack }) => stack)
      : [push(null, top.start, 0)];
    for (const tokens of choices) {
      const steps = stacks.flatMap((stack) => tokens.flatMap((token) => shifts(automaton, stack, token)));
      stacks = distinctStacks(steps)
        .slice(0, MOST_STACKS)
        .map(({ stack }) => stack);
    }
    return stacks.length > 0;
  }

  private learnTop(name: string, own: readonly OldSentence[]): void {
    const { names } = this;
    const heirs = names.grammar.automaton.tops.filter(
      (top) => names.mayReplace(top.name, name) && !names.isTaken(top.name),
    );
    const best = bestOf(heirs, (top) =>
      names.supposing(name, top.name, () => {
        this.learnPrefix(top, own);
        const fit = sum(sampleOf(own).map((old) => this.fitOf(old)));
        this.prefixes.delete(top);
        return fit;
      }),
    );
    if (best.length === 1) names.renamed.set(name, best[0].value.name);
  }

  /** A required prefix breaks most sentences, and leads to an error state of its own, whose shortest way it is. */
  private learnPrefix(top: Top, own: readonly OldSentence[]): void {
    // A comment can come anywhere, so its sentences say nothing of a prefix.
    const isComment = ({ stem }: OldSentence): boolean =>
      this.names.grammar.automaton.rows[top.start].skips.has(this.names.tokenFor(stem[0])!);
    const sample = sampleOf(own.filter((old) => old.stem.length && !isComment(old)));
    const readCount = (prefix: readonly Token[]): number =>
      sample.filter((old) => this.mayRead(top, prefix, old)).length;
    const [plain, half] = [readCount([]), sample.length / 2];
    const starts = own.flatMap(({ stem, record }) => (stem.length ? [] : record.items));
    const isStart = (tokens: readonly Token[]): boolean => this.hasAhead(top, tokens, starts);
    if (isStart([]) || (plain > half && !starts.length)) return;
    const ways = this.witnesses.survey.states.flatMap(({ sentence }) =>
      sentence.top === top ? [stemOf(sentence).tokens] : [],
    );
    const sure = ways.filter(isStart);
    if (!sure.length && plain > half) return;
    const best = bestOf(sure.length ? sure : ways, readCount).filter(({ score }) =>
      sure.length ? score >= plain : score > half,
    );
    const shortest = best.filter(({ value }) => value.length === best[0].value.length);
    const [chosen] = bestOf(shortest, ({ value }) => {
      this.prefixes.set(top, value);
      return sum(sampleOf(own).map((old) => this.fitOf(old)));
    });
    if (chosen) this.prefixes.set(top, chosen.value.value);
  }

  /** Whether, after `tokens`, the top rule has just that ahead which it had at its start. */
  private hasAhead(top: Top, tokens: readonly Token[], starts: readonly NamedItem[]): boolean {
    const items = this.statesOf({ top, tokens }).flatMap((state) => this.likeness.itemsOf(state));
    const isSame = (old: NamedItem, { rule, after }: NamedItem): boolean =>
      rule === top.name &&
      (old.isCut || after.length === old.after.length) &&
      old.after.every(
        (name, i) => this.names.now(name) === after[i] || this.names.isGone(this.names.now(name)),
      );
    return starts.length > 0 && starts.every((old) => items.some((item) => isSame(old, item)));
  }

  /** What a token that is gone has most likely become, judged by the sentences in which it is the first to be gone. */
  private guessFor(name: string, own: readonly OldSentence[]): Guess | [] {
    const { names } = this;
    const under = <T>(token: Token, judge: (old: OldSentence) => T): T[] =>
      names.supposing(name, names.grammar.names[token], () => own.map(judge));
    const scoreOf = (token: Token): number =>
      sum(under(token, (old) => this.fitOf(old))) / own.length +
      SAME_SORT * +(hasWordCharacter(name) === hasWordCharacter(names.grammar.names[token]));
    const best = bestOf(this.heirsOf(name), scoreOf);
    const outcomes = new Set(
      best.map(({ value }) => under(value, (old) => this.statesOf(this.startOf(old))).join(" ")),
    );
    if (outcomes.size !== 1) return [];
    const [{ value: token, score }] = best;
    const fits = under(token, (old) => this.fitOf(old)).filter((fit) => fit > 0);
    const compared = fits.filter((fit) => fit !== READS_ON);
    const isLikely =
      fits.length * 2 > own.length && (!compared.length || compared.some((fit) => fit >= UNKNOWN));
    return isLikely ? { name, token, score, isStandIn: best.length > 1 } : [];
  }

  /** Settles the surest guess that no other token has an equal claim to. False if there is none left. */
  private learnToken(sentences: readonly OldSentence[]): boolean {
    const { names } = this;
    const firstGone = ({ stem }: OldSentence): string | undefined =>
      stem.find((name) => !names.tokensFor(name));
    const readable = sentences.filter((old) => firstGone(old) && this.statesOf(this.startOf(old)).length);
    const guesses = [...new Set(readable.map((old) => firstGone(old)!))]
      .flatMap((name) => this.guessFor(name, sampleOf(readable.filter((old) => firstGone(old) === name))))
      .sort((a, b) => b.score - a.score);
    const isContested = (guess: Guess): boolean =>
      guesses.some((other) => other !== guess && other.token === guess.token && other.score >= guess.score);
    const guess = guesses.find((each) => each.isStandIn || !isContested(each));
    if (!guess) return false;
    names.renamed.set(guess.name, names.grammar.names[guess.token]);
    if (guess.isStandIn) names.standIns.add(guess.name);
    return true;
  }
}

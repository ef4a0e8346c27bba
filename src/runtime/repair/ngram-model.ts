// An n-gram model, which says how usual a sequence of tokens is. It counts which kinds of token follow which, in the
// text near an error or in a corpus. All names are one kind, and so are all numbers and all strings. Each keyword and
// each piece of punctuation is a kind of its own.
//
// A long context predicts best, but has rarely been seen. So the estimate for each context is blended with the estimate
// for the context that is one token shorter.

import type { CorpusStatistics } from "../reading/lexicon.js";
import type { RoughToken } from "../reading/rough-scan.js";

/** How many preceding tokens are used to predict a token. */
export const CONTEXT_LENGTH = 3;
/** The probability of a kind before anything has been counted. */
const PRIOR_PROBABILITY = 1 / 50;
/** Each probability is divided by this average. Otherwise, a shorter sequence would always seem more usual. */
const AVERAGE_PROBABILITY = 1 / 8;
/** A context must have been seen this many times to count as much as the shorter context. */
const SMOOTHING = 2;

/** Lists the kinds of `tokens`. A line break counts as a kind too, so that the model can learn that `;` ends lines. */
export function tokenKindsOf(tokens: readonly RoughToken[]): string[] {
  const kinds = [];
  for (const token of tokens) {
    if (token.indentation !== undefined) kinds.push("\n");
    kinds.push(token.kind);
  }
  return kinds;
}

/** A tree of contexts. Each node counts the kinds that followed its context. The root has the empty context. */
export class NGramModel {
  #total = 0;
  readonly #counts = new Map<string, number>();
  /** The nodes for the contexts that are one token longer, by the kind of that earlier token. */
  readonly #longerContexts = new Map<string, NGramModel>();

  /** Records that `kinds[index]` followed the kinds before it. `depth` is 1 at the root, and grows with the context. */
  learn(kinds: readonly string[], index: number, times = 1, depth = 1): void {
    this.#total += times;
    this.#counts.set(kinds[index], (this.#counts.get(kinds[index]) ?? 0) + times);
    if (depth > Math.min(index, CONTEXT_LENGTH)) return;
    const earlierKind = kinds[index - depth];
    if (!this.#longerContexts.has(earlierKind)) this.#longerContexts.set(earlierKind, new NGramModel());
    this.#longerContexts.get(earlierKind)!.learn(kinds, index, times, depth + 1);
  }

  /**
   * Returns how much less likely than average the kinds from index `start` on are, as a logarithm. If the model has
   * learned from this very sequence, `wasLearned` leaves that occurrence out, so that the sequence cannot support
   * itself.
   */
  surprise(kinds: readonly string[], start: number, wasLearned = false): number {
    const ownCount = wasLearned ? 1 : 0;
    let sum = 0;
    for (let index = start; index < kinds.length; index++)
      sum -= Math.log(this.#probability(kinds, index, ownCount) / AVERAGE_PROBABILITY);
    return sum;
  }

  /** Estimates the probability of `kinds[index]`. `prior` is the estimate from the shorter context. */
  #probability(
    kinds: readonly string[],
    index: number,
    ownCount: number,
    depth = 1,
    prior = PRIOR_PROBABILITY,
  ): number {
    const count = Math.max(0, (this.#counts.get(kinds[index]) ?? 0) - ownCount);
    const probability = (count + SMOOTHING * prior) / (this.#total - ownCount + SMOOTHING);
    const longer = this.#longerContexts.get(kinds[index - depth]);
    return longer ? longer.#probability(kinds, index, ownCount, depth + 1, probability) : probability;
  }
}

const corpusModels = new WeakMap<CorpusStatistics, NGramModel>();

/** Returns the model for the corpus statistics that `build --corpus` stores in compiled messages. */
export function corpusModel(table: CorpusStatistics): NGramModel {
  if (!corpusModels.has(table)) {
    const model = new NGramModel();
    for (const [sequence, times] of Object.entries(table))
      model.learn(sequence.split(" "), CONTEXT_LENGTH, times);
    corpusModels.set(table, model);
  }
  return corpusModels.get(table)!;
}

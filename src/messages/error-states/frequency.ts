// Estimates which error states and known mistakes matter most. It makes random one-token mistakes in valid files, and
// counts how often each error state and each known mistake is reached. The random seed is fixed, so the counts repeat.

import type { State } from "../../core/automaton/tables.js";
import { writtenMessage } from "../../runtime/diagnose/written.js";
import type { WrittenMessage } from "../../runtime/diagnose/written.js";
import { lexiconOf } from "../../runtime/reading/lexicon.js";
import { readTokens } from "../../runtime/reading/read-tokens.js";
import { Reading } from "../../runtime/reading/reading.js";
import { Site } from "../../runtime/reading/site.js";
import { finish } from "../../runtime/reading/work.js";
import { findRepairsIfNeeded } from "../../runtime/repair/find-repairs.js";
import type { Change } from "../../core/text/change.js";
import { randomMistake, seededRandom, visibleTokens } from "./mutate.js";
import { plantingsIn } from "./planting.js";
import type { LRParser } from "@lezer/lr";
import type { CompiledMessages } from "../../runtime/diagnose/compiled.js";

/** How many random mistakes to collect. An edit that leaves the text valid does not count. */
const MISTAKE_COUNT = 1000;
/** An edit that has caused no error within this many characters is taken to be valid. */
const MAX_ERROR_DISTANCE = 10000;
/** How often one known mistake is made on purpose, at most. */
const MAX_PLANTINGS = 20;

/** The counts for one known mistake. */
export interface MistakeCount {
  /** How many of the random mistakes got its message. */
  readonly count: number;
  /** How often we caused an error on purpose, by replacing the mistake's cure with the mistake's text. */
  readonly planted: number;
  /** How many of those errors got its message. */
  readonly applied: number;
}

export interface Frequencies {
  /** How many random mistakes caused an error. */
  readonly mistakes: number;
  /** How many of them got a written message. */
  readonly written: number;
  readonly byState: ReadonlyMap<State, number>;
  /** In the order of the messages' known mistakes. */
  readonly byMistake: readonly MistakeCount[];
  /** The indexes of the texts that were left out, because they have errors already. */
  readonly broken: readonly number[];
}

function countByState(errors: readonly { state: State }[]): Map<State, number> {
  const counts = new Map<State, number>();
  for (const { state } of errors) counts.set(state, (counts.get(state) ?? 0) + 1);
  return counts;
}

export function countMistakes(
  parser: LRParser,
  messages: CompiledMessages,
  texts: readonly string[],
): Frequencies {
  const lexicon = lexiconOf(parser, messages);
  const broken: number[] = [];
  const files = texts.flatMap((text, index) => {
    const { tokens, stop } = readTokens(parser, text);
    if (stop !== null) {
      broken.push(index);
      return [];
    }
    const reading = new Reading(parser, text);
    finish(reading.advance());
    return { text, reading, tokens: visibleTokens(text, tokens) };
  });
  const words = files.flatMap(({ text, tokens }) => tokens.map(({ from, to }) => text.slice(from, to)));
  // A file is listed once for each of its tokens, so that every token of the corpus is equally likely to be chosen.
  const fileOfToken = files.flatMap((file) => file.tokens.map(() => file));

  /**
   * Returns the error state and the written message for an edit of a valid text, or undefined if it causes no error.
   */
  const errorCausedBy = (
    valid: Reading,
    change: Change,
  ): { state: State; written?: WrittenMessage } | undefined => {
    const reading = valid.fork(change);
    const parse = finish(reading.advance(change.to + MAX_ERROR_DISTANCE));
    if (parse.status !== "stuck") return undefined;
    const site = new Site(reading, lexicon, parse.pos);
    const verdict = finish(findRepairsIfNeeded(site));
    const written = writtenMessage(site, verdict, messages);
    return { state: (written?.stack ?? verdict.closed[0]).state, written };
  };

  const random = seededRandom(1);
  const errors: NonNullable<ReturnType<typeof errorCausedBy>>[] = [];
  for (let tries = 0; words.length && errors.length < MISTAKE_COUNT && tries < 5 * MISTAKE_COUNT; tries++) {
    const file = fileOfToken[random(words.length)];
    const error = errorCausedBy(file.reading, randomMistake(file.text, file.tokens, words, random));
    if (error) errors.push(error);
  }

  const byMistake = (messages.mistakes ?? []).map((mistake) => {
    const all = files.flatMap(({ text, tokens, reading }) =>
      plantingsIn(text, tokens, mistake).map((change) => ({ reading, change })),
    );
    // Spread the plantings evenly over the corpus.
    const stride = Math.ceil(all.length / MAX_PLANTINGS);
    const planted = all.flatMap(
      ({ reading, change }, i) => (i % stride === 0 && errorCausedBy(reading, change)) || [],
    );
    const count = (some: typeof errors): number =>
      some.filter(({ written }) => written?.mistakeMatch?.mistake === mistake).length;
    return { count: count(errors), planted: planted.length, applied: count(planted) };
  });
  const written = errors.filter((error) => error.written).length;
  return { mistakes: errors.length, written, byState: countByState(errors), byMistake, broken };
}

// How often seeded one-token mistakes in real files reach each error state, and each known mistake.

import type { State } from "../../core/automaton/tables.js";
import { writtenMessage } from "../../runtime/diagnose/written.js";
import type { Written } from "../../runtime/diagnose/written.js";
import { lexiconOf } from "../../runtime/reading/lexicon.js";
import { readTokens } from "../../runtime/reading/read-tokens.js";
import { Reading } from "../../runtime/reading/reading.js";
import { Site } from "../../runtime/reading/site.js";
import { finish } from "../../runtime/reading/work.js";
import { stackVerdict } from "../../runtime/repair/verdict.js";
import type { Change } from "../../core/text/change.js";
import { randomMistake, seededRandom, visibleTokens } from "./mutate.js";
import { plantingsIn } from "./planting.js";
import type { LRParser } from "@lezer/lr";
import type { CompiledMessages } from "../../runtime/diagnose/compiled.js";

const MISTAKES = 1000;
/** An edit that has caused no error this many characters on is taken to be valid. */
const REACH = 10000;
/** How often one known mistake is made on purpose, at most. */
const PLANTINGS = 20;

export interface MistakeCount {
  /** How many of the seeded mistakes got its message. */
  readonly count: number;
  /** How often its text, put in the place of its cure, caused an error, and how often that got its message. */
  readonly planted: number;
  readonly applied: number;
}

export interface Frequencies {
  readonly mistakes: number;
  /** How many of them got a written message. */
  readonly written: number;
  readonly byState: ReadonlyMap<State, number>;
  /** In the order of the messages' known mistakes. */
  readonly byMistake: readonly MistakeCount[];
  /** The indexes of the texts that were left out, because they have errors already. */
  readonly broken: readonly number[];
}

function tally(outcomes: readonly { state: State }[]): Map<State, number> {
  const counts = new Map<State, number>();
  for (const { state } of outcomes) counts.set(state, (counts.get(state) ?? 0) + 1);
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
  // Drawing a file through its tokens makes every token equally likely.
  const fileOfToken = files.flatMap((file) => file.tokens.map(() => file));

  /** Undefined where the edit causes no error. */
  const outcomeOf = (valid: Reading, change: Change): { state: State; written?: Written } | undefined => {
    const reading = valid.fork(change);
    const parse = finish(reading.advance(change.to + REACH));
    if (parse.status !== "stuck") return undefined;
    const site = new Site(reading, lexicon, parse.pos);
    const verdict = finish(stackVerdict(site));
    const written = writtenMessage(site, verdict, messages);
    return { state: (written?.stack ?? verdict.closed[0]).state, written };
  };

  const random = seededRandom(1);
  const outcomes: NonNullable<ReturnType<typeof outcomeOf>>[] = [];
  for (let tries = 0; words.length && outcomes.length < MISTAKES && tries < 5 * MISTAKES; tries++) {
    const file = fileOfToken[random(words.length)];
    const outcome = outcomeOf(file.reading, randomMistake(file.text, file.tokens, words, random));
    if (outcome) outcomes.push(outcome);
  }

  const byMistake = (messages.mistakes ?? []).map((mistake) => {
    const all = files.flatMap(({ text, tokens, reading }) =>
      plantingsIn(text, tokens, mistake).map((change) => ({ reading, change })),
    );
    const stride = Math.ceil(all.length / PLANTINGS);
    const planted = all.flatMap(
      ({ reading, change }, i) => (i % stride === 0 && outcomeOf(reading, change)) || [],
    );
    const count = (some: typeof outcomes): number =>
      some.filter(({ written }) => written?.sighting?.mistake === mistake).length;
    return { count: count(outcomes), planted: planted.length, applied: count(planted) };
  });
  const written = outcomes.filter((outcome) => outcome.written).length;
  return { mistakes: outcomes.length, written, byState: tally(outcomes), byMistake, broken };
}

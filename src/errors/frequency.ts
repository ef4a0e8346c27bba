// How often seeded one-token mistakes in real files reach each error state.

import type { State } from "../automaton/tables.js";
import { describeSite } from "../diagnose/describe.js";
import { lexiconOf } from "../reading/lexicon.js";
import { readTokens } from "../reading/read-tokens.js";
import { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import { finish } from "../reading/work.js";
import { stackVerdict } from "../repair/verdict.js";
import { Lines } from "../text/lines.js";
import { randomMistake, seededRandom, visibleTokens } from "./mutate.js";
import type { LRParser } from "@lezer/lr";
import type { CompiledMessages } from "../diagnose/compiled.js";

const MISTAKES = 1000;
/** An edit that has caused no error this many characters on is taken to be valid. */
const REACH = 10000;

export interface Frequencies {
  readonly mistakes: number;
  /** How many of them got a written message. */
  readonly written: number;
  readonly byState: ReadonlyMap<State, number>;
  /** The indexes of the texts that were left out, because they have errors already. */
  readonly broken: readonly number[];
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
    return { text, reading, lines: new Lines(text), tokens: visibleTokens(text, tokens) };
  });
  const words = files.flatMap(({ text, tokens }) => tokens.map(({ from, to }) => text.slice(from, to)));
  // Drawing a file through its tokens makes every token equally likely.
  const fileOfToken = files.flatMap((file) => file.tokens.map(() => file));

  const random = seededRandom(1);
  const byState = new Map<State, number>();
  let [mistakes, written] = [0, 0];
  for (let tries = 0; words.length && mistakes < MISTAKES && tries < 5 * MISTAKES; tries++) {
    const file = fileOfToken[random(words.length)];
    const change = randomMistake(file.text, file.tokens, words, random);
    const reading = file.reading.fork(change);
    const parse = finish(reading.advance(change.to + REACH));
    if (parse.status !== "stuck") continue;
    const site = new Site(reading, lexicon, parse.pos);
    const diagnostic = describeSite(site, finish(stackVerdict(site)), file.lines, { messages });
    byState.set(diagnostic.state, (byState.get(diagnostic.state) ?? 0) + 1);
    mistakes++;
    written += +diagnostic.written;
  }
  return { mistakes, written, byState, broken };
}

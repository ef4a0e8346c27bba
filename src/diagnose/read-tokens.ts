// Turns text into the tokens that the real parser reads in it.

import type { LRParser } from "@lezer/lr";
import type { Automaton } from "../automaton/automaton.js";
import { LiveParse, strictParser } from "../automaton/lezer/live.js";
import type { SeenToken } from "../automaton/lezer/live.js";
import type { Sentence } from "../automaton/sentence.js";
import { INVALID } from "../automaton/tables.js";
import { EditedText } from "./edited-text.js";

/** The tokens that the real parser shifts, up to the first error. `stop` is that error's offset. */
export function readTokens(parser: LRParser, text: string): { tokens: SeenToken[]; stop: number | null } {
  const parse = new LiveParse(strictParser(parser), new EditedText(text), 0);
  const seen = parse.watch();
  parse.run(Infinity);
  const tokens: SeenToken[] = [];
  // The stacks of an ambiguous parse each read the same text.
  for (const token of seen)
    if (token.use === "shifted" && token.from >= (tokens.at(-1)?.to ?? 0)) tokens.push(token);
  return { tokens, stop: parse.status === "stuck" ? parse.pos : null };
}

/** A text as the sentence that the real parser read, with where each token ends. `@invalid` stands for a refused one. */
export function readSentenceOf(
  automaton: Automaton,
  parser: LRParser,
  text: string,
): { sentence: Sentence; ends: number[] } {
  const { tokens: all, stop } = readTokens(parser, text);
  const read = all.filter(({ from }) => from < (stop ?? Infinity));
  const tokens = [...read.map(({ token }) => token), ...(stop === null ? [] : [INVALID])];
  return {
    sentence: { top: automaton.tops.find(({ rule }) => rule === parser.topNode.id)!, tokens },
    ends: read.map(({ to }) => to),
  };
}

// Finds the texts of keywords. The tables do not hold them, but a keyword is usually named after its text,
// and the parser's own specializers can confirm a guess.

import type { LRParser } from "@lezer/lr";
import { keywordsOf, specialize } from "../../core/automaton/lezer/decode.js";
import type { Token } from "../../core/automaton/tables.js";

/** For `GroupLeft`: `groupleft`, `group_left` and so on, then `group` and `left`. */
export function spellingsOf(name = ""): string[] {
  const snake = name.replace(/(?<=[a-z])[A-Z]/g, "_$&").toLowerCase();
  // As in `HistogramStdDev`, whose last two words are one in `histogram_stddev`.
  const lastJoined = snake.replace(/_(?!.*_)/, "");
  return [name.toLowerCase(), snake, name, snake.toUpperCase(), lastJoined, `@${name}`, ...snake.split("_")];
}

export function isKeywordFor(parser: LRParser, text: string, token: Token): boolean {
  return keywordsOf(parser, text, token).some((keyword) => keyword.token === token);
}

/** The first of `texts` that each `wanted` token is a keyword for. */
export function keywordsAmong(
  parser: LRParser,
  texts: Iterable<string>,
  wanted: (token: Token) => boolean,
): Map<Token, string> {
  const found = new Map<Token, string>();
  const isMissing = (token: Token): boolean => wanted(token) && !found.has(token);
  for (const text of texts)
    for (const { token } of specialize(parser, text, isMissing)) if (isMissing(token)) found.set(token, text);
  return found;
}

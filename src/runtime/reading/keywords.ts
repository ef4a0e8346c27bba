// Finds the texts of keywords. The tables do not hold them, but a keyword is usually named after its text. So we guess
// texts from the names of terms, and ask the parser's own specializers to confirm each guess.

import type { LRParser } from "@lezer/lr";
import { keywordsOf, specialize } from "../../core/automaton/lezer/decode.js";
import type { Token } from "../../core/automaton/tables.js";

/**
 * Guesses which keyword a term is named after. For `GroupLeft` the guesses are `groupleft`, `group_left` and other
 * forms of the whole name, and then `group` and `left`.
 */
export function guessKeywordTexts(name = ""): string[] {
  const snakeCase = name.replace(/(?<=[a-z])[A-Z]/g, "_$&").toLowerCase();
  // A keyword may join the last two words of its name: `HistogramStdDev` stands for `histogram_stddev`.
  const lastWordsJoined = snakeCase.replace(/_(?!.*_)/, "");
  const words = snakeCase.split("_");
  return [
    name.toLowerCase(),
    snakeCase,
    name,
    snakeCase.toUpperCase(),
    lastWordsJoined,
    `@${name}`,
    `\\${name.toLowerCase()}`,
    ...words,
  ];
}

/** Whether a specializer of the parser turns `text` into `token`. */
export function isKeywordFor(parser: LRParser, text: string, token: Token): boolean {
  return keywordsOf(parser, text, token).some((keyword) => keyword.token === token);
}

/** For each token that passes `isWanted`, finds the first of `guesses` that a specializer turns into that token. */
export function confirmKeywordTexts(
  parser: LRParser,
  guesses: Iterable<string>,
  isWanted: (token: Token) => boolean,
): Map<Token, string> {
  const texts = new Map<Token, string>();
  const isMissing = (token: Token): boolean => isWanted(token) && !texts.has(token);
  for (const guess of guesses)
    for (const { token } of specialize(parser, guess, isMissing))
      if (isMissing(token)) texts.set(token, guess);
  return texts;
}

// The sorts of token that people get wrong in different ways.

import { hasInk } from "../../core/text/characters.js";
import { contains, isCloser, isOpener, isSureQuote } from "../../core/text/marks.js";

const MARKS = {
  ";": "terminator",
  ",": "separator",
  ":": "colon",
  "=": "equals",
  ".": "dot",
  "{": "block opener",
  "}": "block closer",
} as const;

export type Sort =
  | (typeof MARKS)[keyof typeof MARKS]
  | "opener"
  | "closer"
  | "operator"
  | "keyword"
  | "value"
  | "layout"
  | "stray";

/** A word or a string counts as a value, unless the caller knows that it `isKeyword`. */
export function sortOf(text: string, isKeyword: boolean): Sort {
  if (!hasInk(text)) return "layout";
  if (/[\p{L}\w]/u.test(text) || (text[1] && isSureQuote(text[0]))) return isKeyword ? "keyword" : "value";
  const bracket = isCloser(text.at(-1)) ? "closer" : contains(text, isOpener) ? "opener" : "operator";
  return MARKS[text as keyof typeof MARKS] ?? bracket;
}

/** It belongs with what is before it, as `;` and `)` do. */
export const isEnder = (sort: Sort): boolean => /terminator|separator|colon|closer/.test(sort);

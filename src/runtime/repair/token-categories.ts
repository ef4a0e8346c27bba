// Divides tokens into categories by their text. People forget or add tokens of different categories at different rates,
// so `weights.ts` has a "missing" and an "extra" weight for each category.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Site } from "../reading/site.js";
import { hasNonSpace } from "../../core/text/characters.js";
import { contains, isCloser, isOpener, isSureQuote } from "../../core/text/punctuation.js";

const PUNCTUATION_CATEGORIES = {
  ";": "terminator",
  ",": "separator",
  ":": "colon",
  "=": "equals",
  ".": "dot",
  "{": "block opener",
  "}": "block closer",
} as const;

type Punctuation = keyof typeof PUNCTUATION_CATEGORIES;

export type TokenCategory =
  | (typeof PUNCTUATION_CATEGORIES)[Punctuation]
  // Any other opening or closing bracket, such as `(`, `${`, `]` or `%}`.
  | "opener"
  | "closer"
  // Any other punctuation.
  | "operator"
  | "keyword"
  // A name, a number or a string.
  | "value"
  // A token such as a line break, in a language where line breaks matter.
  | "white space"
  // A character that is no token of the grammar. Only `categoryInText` returns this category.
  | "stray character";

/** The text alone does not show whether a word is a keyword or a value, so the caller says which it is. */
export function categoryOf(text: string, isKeyword: boolean): TokenCategory {
  if (!hasNonSpace(text)) return "white space";
  const isWordOrString = /[\p{L}\w]/u.test(text) || (text.length > 1 && isSureQuote(text[0]));
  if (isWordOrString) return isKeyword ? "keyword" : "value";
  const general = isCloser(text.at(-1)) ? "closer" : contains(text, isOpener) ? "opener" : "operator";
  return PUNCTUATION_CATEGORIES[text as Punctuation] ?? general;
}

/** Whether `word` is a keyword that can never be a name. Any other word is treated as the writer's own. */
export function isReservedWord({ lexicon }: Site, word: string): boolean {
  return keywordsOf(lexicon.parser, word).some(({ contextual }) => !contextual);
}

/** Returns the category of a token that the writer typed at offset `from`. */
export function categoryInText(site: Site, from: number, text: string): TokenCategory {
  const category = categoryOf(text, isReservedWord(site, text));
  const matchesNoToken = from === site.found.from && !site.foundIsToken;
  return matchesNoToken && category === "operator" ? "stray character" : category;
}

/** Whether such a token ends what stands before it: `;`, `,`, `:` or a closing bracket. */
export const isDelimiter = (category: TokenCategory): boolean =>
  /terminator|separator|colon|closer/.test(category);

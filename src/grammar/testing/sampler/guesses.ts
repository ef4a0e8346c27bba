// Guesses the text of a token that the grammar's code reads. The guesses are the forms that tokens have in most
// languages, and the real parser says which of them is right.

import type { Token } from "../../../core/automaton/tables.js";
import { closerOf, consistsOf, isOpener, isQuote } from "../../../core/text/punctuation.js";
import { PROBE_TEXTS } from "../../../runtime/reading/expected.js";
import { guessKeywordTexts } from "../../../runtime/reading/keywords.js";
import type { Lexicon } from "../../../runtime/reading/lexicon.js";

const WORD = "abc";
const MARKS = PROBE_TEXTS.filter((text) => /^[^\w\s]$/.test(text));
/** The marks that often form an operator or a bracket with a different mark, as in `->` and `</`. */
const COMBINING_MARKS = [..."<>/=-"];

/** Returns the forms of a token that starts with a mark, such as `$$`, `$abc` and, for a bracket, `[[abc]]`. */
function formsOf(mark: string): string[] {
  const closer = isOpener(mark) ? closerOf(mark) : isQuote(mark) ? mark : "";
  const doubled = mark.repeat(2);
  return [doubled, mark + WORD + closer, doubled + WORD + closer.repeat(2)];
}

/** The texts of one or two such marks. */
export const COMBINED_MARKS = COMBINING_MARKS.flatMap((first) =>
  ["", ...COMBINING_MARKS].map((second) => first + second),
);

/** A word comes early, because it is the best text for a token that takes nearly anything. */
const COMMON_FORMS = ["", "x", ...PROBE_TEXTS, ...COMBINED_MARKS, ...MARKS.flatMap(formsOf)];

/** Returns the words in a token's name. A token is often named after its text, or after a word that follows it. */
export function wordsInName({ automaton, names }: Lexicon, token: Token): string[] {
  const words = [automaton.nodeNames[token], names[token]].flatMap(guessKeywordTexts);
  return [...new Set(words)].filter((word) => /^[a-z]+$/.test(word));
}

export function guessTexts(lexicon: Lexicon, token: Token): string[] {
  const nodeName = lexicon.automaton.nodeNames[token] ?? "";
  return [...new Set([...COMMON_FORMS, nodeName, ...wordsInName(lexicon, token)])];
}

/** If a text opens a string, returns the quotes that would close it. They lack a prefix such as the `r` of `r"`. */
export function closingQuoteOf(opening: string): { text: string } | undefined {
  const text = opening.replace(/^\w+/, "");
  return consistsOf(text, isQuote) ? { text } : undefined;
}

// Finds the brackets that are still open on a parse stack. The tables do not say which tokens are brackets, so this
// file looks at the text that each token on the stack starts with.

import type { Automaton } from "../../core/automaton/automaton.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import { hasNonSpace, startsAsWord } from "../../core/text/characters.js";
import { closerOf, isCloser, isOpener, isSureQuote } from "../../core/text/punctuation.js";
import type { EditedText } from "./edited-text.js";

/** An opening bracket in the text. */
export interface Bracket {
  readonly from: number;
  /** The bracket, with any punctuation that belongs to it, such as `(` or `${`. */
  readonly text: string;
  /** The text that closes the bracket. */
  readonly closer: string;
}

const isBracket = (char: string): boolean => isOpener(char) || isCloser(char);
const isPunctuation = (char: string): boolean =>
  hasNonSpace(char) && !startsAsWord(char) && !isSureQuote(char);

/**
 * Returns the bracket in the first two characters of a token, if there is one. The result includes a punctuation
 * character that belongs to the bracket, as in `${`, `#[` and `{{`.
 */
function leadingBracket(tokenText: string): string | undefined {
  const first = tokenText.charAt(0);
  const second = tokenText.charAt(1);
  if (isBracket(first)) return first === "{" && /[{%#]/.test(second) ? first + second : first;
  return isPunctuation(first) && isBracket(second) ? first + second : undefined;
}

/**
 * Yields the opening brackets on `stack` that no later token on the stack closes, the innermost first.
 * `end` is the offset at which the text of the top cell ends.
 */
export function* openBrackets(
  automaton: Automaton,
  source: EditedText,
  stack: Stack,
  end: number,
): Generator<Bracket> {
  const { entries } = kernelsOf(automaton);
  let unmatchedClosers = 0;
  for (let cell = stack; cell.below; end = cell.start, cell = cell.below) {
    const holdsToken = [...entries[cell.state]].some((term) => automaton.tokens.has(term as Token));
    if (!holdsToken) continue;
    const text = leadingBracket(source.read(cell.start, Math.min(end, cell.start + 2)));
    if (!text) continue;
    const bracket = [...text].find(isBracket)!;
    if (isCloser(bracket)) unmatchedClosers++;
    else if (unmatchedClosers) unmatchedClosers--;
    else yield { from: cell.start, text, closer: closerOf(bracket) };
  }
}

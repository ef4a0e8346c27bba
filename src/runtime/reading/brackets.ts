import type { Automaton } from "../../core/automaton/automaton.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import type { EditedText } from "./edited-text.js";
import { hasInk, startsAsWord } from "../../core/text/characters.js";
import { closerOf, isCloser, isOpener, isSureQuote } from "../../core/text/marks.js";

export interface Bracket {
  readonly from: number;
  /** Such as `(` or `${`. */
  readonly text: string;
  readonly closer: string;
}

const isBracket = (char: string): boolean => isOpener(char) || isCloser(char);

/** The bracket that a token starts with, and any mark that goes with it, as in `${`, `#[` and `{{`. */
function bracketAt(start: string): string | undefined {
  const [first, second] = [start.charAt(0), start.charAt(1)];
  const isMark = (char: string): boolean => hasInk(char) && !startsAsWord(char) && !isSureQuote(char);
  if (isBracket(first)) return first === "{" && /[{%#]/.test(second) ? first + second : first;
  return isMark(first) && isBracket(second) ? first + second : undefined;
}

/** The brackets on a stack that no later cell closes, innermost first. The stack's text ends at `end`. */
export function* openBrackets(
  automaton: Automaton,
  source: EditedText,
  stack: Stack,
  end: number,
): Generator<Bracket> {
  const { entries } = kernelsOf(automaton);
  let closers = 0;
  for (let cell = stack; cell.below; end = cell.start, cell = cell.below) {
    if (![...entries[cell.state]].some((term) => automaton.tokens.has(term as Token))) continue;
    const text = bracketAt(source.read(cell.start, Math.min(end, cell.start + 2)));
    if (!text) continue;
    const bracket = [...text].find(isBracket)!;
    if (isCloser(bracket)) closers++;
    else if (closers) closers--;
    else yield { from: cell.start, text, closer: closerOf(bracket) };
  }
}

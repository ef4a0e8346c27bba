// Decides whether to write a space between two tokens, so that a text that we put together looks like usual code.

import { startsAsWord } from "./characters.js";
import { isInlineCloser, isInlineOpener, isSeparatorOrTerminator, isSureQuote } from "./punctuation.js";

/** Whether a character is white space, or is empty because the text starts or ends there. */
const isSpaceOrEdge = (char: string): boolean => !char.trim();

/** Whether a character can be the last of an operand, such as `a`, `f()` or `"a"`. */
const endsOperand = (char: string): boolean =>
  startsAsWord(char) || isInlineCloser(char) || isSureQuote(char);

/** Whether a text starts with a single dot or colon, as in `a.b` and `a: b`, but not in `a ...b`, `a ::b` or `a .5`. */
const startsWithLoneDotOrColon = (text: string): boolean => /^[.:](?![.:\d])/.test(text);

/** Whether joining the texts would change a number, as `1` and `.` would make `1.`. */
const makesDecimal = (before: string, after: string): boolean => /^\d+\.$/.test(before + after[0]);

/** Whether the texts are a dot and a field name, as in `a.b`, but not in `...b` or `1. b`. */
const isFieldAfterDot = (before: string, after: string): boolean =>
  /(^|[^.\d])\.$/.test(before) && /^[^\W\d]/.test(after);

/** Whether people write no space between these texts, and the two cannot merge into one token. */
export function needsNoSpace(before: string, after: string): boolean {
  const [last, first] = [before.slice(-1), after.charAt(0)];
  if (isSpaceOrEdge(last) || isInlineOpener(last)) return true;
  if (isSpaceOrEdge(first) || isInlineCloser(first) || isSeparatorOrTerminator(first)) return true;
  const isSuffix = isInlineOpener(first) || startsWithLoneDotOrColon(after);
  return (isSuffix && endsOperand(last) && !makesDecimal(before, after)) || isFieldAfterDot(before, after);
}

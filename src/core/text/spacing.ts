import { startsAsWord } from "./characters.js";
import { isInlineCloser, isInlineOpener, isSeparatorOrTerminator, isSureQuote } from "./marks.js";

/** The start of the text, or white space. */
const isGap = (char: string): boolean => !char.trim();

/** As `a`, `f()` and `"a"` do. */
const endsOperand = (char: string): boolean =>
  startsAsWord(char) || isInlineCloser(char) || isSureQuote(char);

/** As in `a.b` and `a: b`, but not in `a ...b`, `a ::b` or `a .5`. */
const startsWithLoneDotOrColon = (text: string): boolean => /^[.:](?![.:\d])/.test(text);

/** `1` and `.` would make the number `1.`. */
const makesDecimal = (before: string, after: string): boolean => /^\d+\.$/.test(before + after[0]);

/** As in `a.b`, but not in `...b` or `1. b`. */
const isFieldAfterDot = (before: string, after: string): boolean =>
  /(^|[^.\d])\.$/.test(before) && /^[^\W\d]/.test(after);

/** Whether people write no space between these texts, and the two cannot run together. */
export function isTight(before: string, after: string): boolean {
  const [last, first] = [before.slice(-1), after.charAt(0)];
  if (isGap(last) || isInlineOpener(last)) return true;
  if (isGap(first) || isInlineCloser(first) || isSeparatorOrTerminator(first)) return true;
  const isSuffix = isInlineOpener(first) || startsWithLoneDotOrColon(after);
  return (isSuffix && endsOperand(last) && !makesDecimal(before, after)) || isFieldAfterDot(before, after);
}

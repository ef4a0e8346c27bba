// Decides which blanks (spaces and tabs) go around the tokens of an edit, so that the result looks as if a person had
// typed it. It also has small helpers that read the line around an offset.

import type { EditedText } from "../reading/edited-text.js";
import type { Change } from "../../core/text/change.js";
import { hasNonSpace, isAtLineEnd, startsAsWord } from "../../core/text/characters.js";
import { isInlineCloser, isInlineOpener, isTerminator } from "../../core/text/punctuation.js";
import { needsNoSpace } from "../../core/text/spacing.js";

/** How many characters on each side of an offset are read. A longer line is treated as if it were cut there. */
const CONTEXT = 200;
/**
 * How much of the word before an edit is read. It only matters whether the word is a keyword, and keywords are short.
 */
const LONGEST_WORD = 20;

export function lineStartOf(text: EditedText, offset: number): number {
  const before = text.read(offset - CONTEXT, offset);
  const lastBreak = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r"));
  return offset - before.length + lastBreak + 1;
}

const leadingBlanks = (text: string): string => /^[ \t]*/.exec(text)![0];

/** A regular expression would try every run of blanks in the text, and indented code has many. */
function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}

/** Returns the blanks at the start of the line that contains `offset`. */
export function indentationAt(text: EditedText, offset: number): string {
  const start = lineStartOf(text, offset);
  return leadingBlanks(text.read(start, start + CONTEXT));
}

/** Whether only white space stands before `offset` on its line. */
export const isFirstOnLine = (text: EditedText, offset: number): boolean =>
  !hasNonSpace(text.read(lineStartOf(text, offset), offset));

/** Returns the kind of line break that the text uses around `offset`. */
export function lineBreakNear(text: EditedText, offset: number): string {
  return text.read(offset - CONTEXT, offset + CONTEXT).includes("\r\n") ? "\r\n" : "\n";
}

const lastWordOrCharacter = (text: string): string =>
  /\w*$/.exec(text.slice(-LONGEST_WORD))![0] || text.slice(-1);

/**
 * Whether a gap is just inside a brace and needs no space: `{a}` is as usual as `{ a }`. But `; }` and `} }` need one.
 */
function isTightInsideBrace(left: string, right: string): boolean {
  const endsStatement = [...left].some((char) => isTerminator(char) || char === "}");
  return left === "{" || (right[0] === "}" && !endsStatement);
}

const wouldJoinWords = (left: string, right: string): boolean =>
  startsAsWord(left.slice(-1)) && startsAsWord(right);

/**
 * Returns a change that puts `tokens` in place of the range from `from` to `to`, and adjusts the blanks between and
 * around them. The line's indentation is left as it is.
 */
export function changeWithBlanks(
  text: EditedText,
  from: number,
  to: number,
  tokens: readonly string[],
  isKeyword: (word: string) => boolean,
): Change {
  // The text around the range is read as: codeBefore, blanksBefore, the range, blanksAfter, codeAfter.
  const textBefore = text.read(from - CONTEXT, from);
  const textAfter = text.read(to, to + CONTEXT);
  const codeBefore = withoutTrailingBlanks(textBefore);
  const startsLine = isAtLineEnd(codeBefore.slice(-1));
  const blanksBefore = startsLine ? "" : textBefore.slice(codeBefore.length);
  const blanksAfter = leadingBlanks(textAfter);
  const codeAfter = textAfter.slice(blanksAfter.length);

  // There is a gap before each new token, and one after the last. Gap `i` lies between `parts[i]` and `parts[i + 1]`.
  const parts = [startsLine ? "" : lastWordOrCharacter(codeBefore), ...tokens, codeAfter];
  const lastGap = tokens.length;
  const gaps = parts.slice(1).map((right, i): string => {
    const left = parts[i];
    // People write `f(a)` without a space, but `if (a)` with one.
    if (needsNoSpace(left, right) && !(isInlineOpener(right[0]) && isKeyword(left))) return "";
    const hadBlank = (i === 0 && blanksBefore) || (i === lastGap && blanksAfter);
    // A gap that the edit creates gets a space. Beside a replaced or deleted token, the writer's spacing stays.
    const followsNewCloser = i > 0 && isInlineCloser(left.at(-1));
    const isBetweenNewTokens = i > 0 && i < lastGap;
    const isNewGap = (from === to && !followsNewCloser) || isBetweenNewTokens;
    const needsSpace =
      hadBlank || (isNewGap && !isTightInsideBrace(left, right)) || wouldJoinWords(left, right);
    return needsSpace ? " " : "";
  });
  // Where the writer had blanks, those exact blanks are kept. So are blanks at the end of the line.
  if (gaps[0] && blanksBefore) gaps[0] = blanksBefore;
  if (tokens.length && blanksAfter && (gaps[lastGap] || isAtLineEnd(codeAfter))) gaps[lastGap] = blanksAfter;

  const change = {
    from: from - blanksBefore.length,
    to: to + blanksAfter.length,
    insert: gaps.map((gap, i) => gap + (tokens[i] ?? "")).join(""),
  };
  // Blanks that stay as they were are trimmed off the change.
  if (blanksAfter && change.insert.endsWith(blanksAfter)) {
    change.to = to;
    change.insert = change.insert.slice(0, -blanksAfter.length);
  }
  if (blanksBefore && change.insert.startsWith(blanksBefore)) {
    change.from = from;
    change.insert = change.insert.slice(blanksBefore.length);
  }
  return change;
}

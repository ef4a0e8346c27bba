// Chooses the text that an editor underlines for a diagnostic.

import type { Diagnostic } from "./diagnostic.js";
import { hasLineBreak } from "../../core/text/characters.js";

export interface Underline {
  readonly from: number;
  readonly to: number;
}

/** We look this many characters before and after a missing token for something to underline. */
const MAX_DISTANCE = 200;
/** Matches the last word or character of a text, and the white space after it. */
const LAST_WORD = /([\p{L}\p{N}_]+|\S)(\s*)$/u;
/** Matches the spaces at the start of a text, and the word or character after them on the same line. */
const FIRST_WORD = /^([ \t]*)([\p{L}\p{N}_]+|\S)/u;

/**
 * Returns the word or character next to `offset`. It prefers the one before the offset on the same line, then the one
 * after the offset on the same line, and then the last one of an earlier line.
 */
function neighbourOf(text: string, offset: number): Underline | undefined {
  const [, before, gapBefore] = LAST_WORD.exec(text.slice(Math.max(0, offset - MAX_DISTANCE), offset)) ?? [];
  const [, gapAfter, after] = FIRST_WORD.exec(text.slice(offset, offset + MAX_DISTANCE)) ?? [];
  if (before && (!hasLineBreak(gapBefore) || !after)) {
    const to = offset - gapBefore.length;
    return { from: to - before.length, to };
  }
  if (!after) return undefined;
  const from = offset + gapAfter.length;
  return { from, to: from + after.length };
}

/**
 * Whether an underline of `text` is visible. For a range without width, CodeMirror draws a speck that is hard to see
 * and to point at.
 */
const hasWidth = (text: string): boolean => /[^\r\n]/.test(text);

/** Returns the diagnostic's cause, or else its blamed token. For an empty cause it returns the text beside it. */
export function underlineOf(text: string, { from, to, cause }: Diagnostic): Underline {
  if (!cause) return { from, to };
  return hasWidth(text.slice(cause.from, cause.to)) ? cause : (neighbourOf(text, cause.from) ?? cause);
}

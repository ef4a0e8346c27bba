// Which text an editor underlines for a diagnostic.

import type { Diagnostic } from "./diagnostic.js";
import { hasLineBreak } from "../../core/text/characters.js";

export interface Mark {
  readonly from: number;
  readonly to: number;
}

/** How far from a missing token its neighbour is looked for, in characters. */
const REACH = 200;
/** A word or a character, with the white space up to the end or from the start. */
const LAST_PIECE = /([\p{L}\p{N}_]+|\S)(\s*)$/u;
const FIRST_PIECE_OF_LINE = /^([ \t]*)([\p{L}\p{N}_]+|\S)/u;

/** The piece before `offset` on its line, or else the one after it, or else the last one of an earlier line. */
function neighbourOf(text: string, offset: number): Mark | undefined {
  const [, before, gapBefore] = LAST_PIECE.exec(text.slice(Math.max(0, offset - REACH), offset)) ?? [];
  const [, gapAfter, after] = FIRST_PIECE_OF_LINE.exec(text.slice(offset, offset + REACH)) ?? [];
  if (before && !(after && hasLineBreak(gapBefore))) {
    const to = offset - gapBefore.length;
    return { from: to - before.length, to };
  }
  if (!after) return undefined;
  const from = offset + gapAfter.length;
  return { from, to: from + after.length };
}

/** For a range without width CodeMirror draws a speck that is hard to see and to point at. */
const hasWidth = (text: string): boolean => /[^\r\n]/.test(text);

export function markOf(text: string, { from, to, cause }: Diagnostic): Mark {
  if (!cause) return { from, to };
  return hasWidth(text.slice(cause.from, cause.to)) ? cause : (neighbourOf(text, cause.from) ?? cause);
}

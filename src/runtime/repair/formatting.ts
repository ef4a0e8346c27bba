// Turns "put these tokens in place of this range" into a change of the text that is laid out as a person would type it.
// This file decides about lines and indentation. `blanks.ts` decides about the spaces within a line.

import type { EditedText } from "../reading/edited-text.js";
import type { Change } from "../../core/text/change.js";
import { hasNonSpace, isAtLineEnd, isBlank } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { closerOf, isSeparator } from "../../core/text/punctuation.js";
import { isInCode } from "./anchor.js";
import type { Anchor } from "./anchor.js";
import { changeWithBlanks, indentationAt, lineBreakNear, lineStartOf } from "./blanks.js";
import type { InsertableToken } from "./insertable.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { isReservedWord } from "./token-categories.js";

/** How many characters after a deleted token are read to find the end of its line. */
const MAX_TRAILING_BLANKS = 80;

/**
 * Inserts a closing bracket on a new line, indented like the line of its opening bracket. This applies only at the end
 * of a line, and only if the opening bracket ends its line or is a `{` that starts its line.
 */
function closerOnOwnLine(
  surroundings: ErrorSurroundings,
  offset: number,
  closer: string,
): Change | undefined {
  const { text } = surroundings.site.reading;
  const { before, after, opener } = surroundings.neighboursOf(offset, offset);
  if (!opener || closerOf(opener.text) !== closer) return undefined;
  const directlyFollowsContent = before !== opener && before!.to === offset;
  if (!directlyFollowsContent) return undefined;

  const aroundOpener = surroundings.neighboursOf(opener.from, opener.to);
  const opensMultiLineBlock = aroundOpener.endsLine || (aroundOpener.startsLine && closer === "}");
  const isBeforeSeparator = isSeparator(after?.text);
  const { endsLine } = surroundings.neighboursOf(offset, isBeforeSeparator ? after!.to : offset);
  if (!endsLine || !opensMultiLineBlock) return undefined;

  // A separator moves to the new line, behind the bracket. A comment stays on the old line.
  const from = isBeforeSeparator
    ? offset
    : offset + lineEnd(surroundings.read(offset, after?.from ?? text.length), 0);
  return { from, to: from, insert: lineBreakNear(text, offset) + indentationAt(text, opener.from) + closer };
}

/** Deletes the whole line, if the range is the only thing on it. */
function deletionOfWholeLine(text: EditedText, from: number, to: number): Change | undefined {
  const lineStart = lineStartOf(text, from);
  const [restOfLine] = /^[ \t]*\r?\n/.exec(text.read(to, to + MAX_TRAILING_BLANKS)) ?? [];
  const isAlone = restOfLine && hasNonSpace(text.read(from, to)) && !hasNonSpace(text.read(lineStart, from));
  return isAlone ? { from: lineStart, to: to + restOfLine.length, insert: "" } : undefined;
}

/** Puts `tokens` in place of the range from `from` to `to`, laid out as code. With no tokens, it deletes the range. */
export function changeInCode(
  surroundings: ErrorSurroundings,
  from: number,
  to: number,
  tokens: readonly string[],
): Change {
  const { site } = surroundings;
  const { text } = site.reading;
  const insertsOneToken = from === to && tokens.length === 1;
  const changeOfLines = tokens.length
    ? insertsOneToken && closerOnOwnLine(surroundings, from, tokens[0])
    : deletionOfWholeLine(text, from, to);
  if (changeOfLines) return changeOfLines;
  if (isBlank(tokens[0] ?? "")) return { from, to, insert: tokens.join("") };

  // A new line break is of the kind that the text uses. If it moves code to a new line, that code is indented.
  const lineBreak = (): string =>
    lineBreakNear(text, from) + (isAtLineEnd(text.read(to, to + 1)) ? "" : indentationAt(text, from));
  const texts = tokens.map((token) => (token === "\n" ? lineBreak() : token));
  return changeWithBlanks(text, from, to, texts, (word) => isReservedWord(site, word));
}

/** Like `changeInCode`, but adds no space next to free text, where a space would become a part of that text. */
export function changeAtAnchor(
  surroundings: ErrorSurroundings,
  anchor: Anchor,
  from: number,
  to: number,
  tokens: readonly InsertableToken[],
): Change {
  const { site } = surroundings;
  const texts = tokens.map(({ text }) => text);
  const startsAndEndsInCode = isInCode(site, anchor) && isInCode(site, tokens.at(-1) ?? anchor);
  if (startsAndEndsInCode) return changeInCode(surroundings, from, to, texts);
  const spaceAfter = (i: number): string => (tokens[i + 1] && isInCode(site, tokens[i]) ? " " : "");
  return { from, to, insert: texts.map((text, i) => text + spaceAfter(i)).join("") };
}

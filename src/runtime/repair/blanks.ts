// Turns "put these words here" into a change that is spaced as a person would space it.

import type { EditedText } from "../reading/edited-text.js";
import type { Change } from "../../core/text/change.js";
import { hasInk, isAtLineEnd, startsAsWord } from "../../core/text/characters.js";
import { isInlineCloser, isInlineOpener, isTerminator } from "../../core/text/marks.js";
import { isTight } from "../../core/text/spacing.js";

/** How many characters around an edit are looked at. */
const CONTEXT = 200;

export function lineStartOf(text: EditedText, offset: number): number {
  const before = text.read(offset - CONTEXT, offset);
  return offset - before.length + Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
}

const leadingBlanks = (text: string): string => /^[ \t]*/.exec(text)![0];

export function indentationAt(text: EditedText, offset: number): string {
  const start = lineStartOf(text, offset);
  return leadingBlanks(text.read(start, start + CONTEXT));
}

export const startsLine = (text: EditedText, offset: number): boolean =>
  !hasInk(text.read(lineStartOf(text, offset), offset));

export function lineBreakNear(text: EditedText, offset: number): string {
  return text.read(offset - CONTEXT, offset + CONTEXT).includes("\r\n") ? "\r\n" : "\n";
}

/** Longer words are no keywords, and all the same here. */
const LONGEST_WORD = 20;

const lastWordOrMark = (text: string): string => /\w*$/.exec(text.slice(-LONGEST_WORD))![0] || text.slice(-1);

/** `{a}` is as usual as `{ a }`. But `; }` and `} }` have their blank. */
function isInsideBraces(before: string, after: string): boolean {
  const endsStatement = [...before].some((char) => isTerminator(char) || char === "}");
  return before === "{" || (after[0] === "}" && !endsStatement);
}

const wouldRunTogether = (before: string, after: string): boolean =>
  startsAsWord(before.slice(-1)) && startsAsWord(after);

/** Replaces `from`..`to` by `words`, and sets the blanks around them. Indentation is left as it is. */
export function respace(
  text: EditedText,
  from: number,
  to: number,
  words: readonly string[],
  isKeyword: (word: string) => boolean,
): Change {
  const [left, right] = [text.read(from - CONTEXT, from), text.read(to, to + CONTEXT)];
  const before = left.replace(/[ \t]+$/, "");
  const startsLine = isAtLineEnd(before.slice(-1));
  const lead = startsLine ? "" : left.slice(before.length);
  const trail = leadingBlanks(right);
  const after = right.slice(trail.length);

  const parts = [startsLine ? "" : lastWordOrMark(before), ...words, after];
  const gaps = parts.slice(1).map((part, i): string => {
    // `f(a)`, but `if (a)`.
    if (isTight(parts[i], part) && !(isInlineOpener(part[0]) && isKeyword(parts[i]))) return "";
    const hadBlank = (i === 0 && lead) || (i === words.length && trail);
    // Where the writer had no blank beside a token that goes, only two words need one.
    const isNewGap = (from === to && !(i && isInlineCloser(parts[i].at(-1)))) || (i > 0 && i < words.length);
    return hadBlank || (isNewGap && !isInsideBraces(parts[i], part)) || wouldRunTogether(parts[i], part)
      ? " "
      : "";
  });
  if (gaps[0] && lead) gaps[0] = lead;
  if (words.length && trail && (gaps.at(-1) || isAtLineEnd(after))) gaps[words.length] = trail;

  const change = {
    from: from - lead.length,
    to: to + trail.length,
    insert: gaps.map((gap, i) => gap + (words[i] ?? "")).join(""),
  };
  // Blanks that stay are no part of the change.
  if (trail && change.insert.endsWith(trail))
    Object.assign(change, { to, insert: change.insert.slice(0, -trail.length) });
  if (lead && change.insert.startsWith(lead))
    Object.assign(change, { from, insert: change.insert.slice(lead.length) });
  return change;
}

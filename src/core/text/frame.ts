// Draws a code frame for a terminal: one line of source text with its number, and `^` under a part of it.

import { lineEnd } from "./lines.js";
import type { Position } from "./lines.js";
import { graphemes, printableSource } from "./printable.js";

/** Lets a caller colour the parts of a frame. */
export type Paint = (part: "error" | "note" | "place" | "gutter", text: string) => string;

/** A long line may always show this many columns before the underlined part. */
const BEFORE = 60;
/** A long line is cut to about this many columns. */
const WIDTH = 100;
/** Matches the characters that take two columns, such as Chinese characters and emoji. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]|\ufe0f/u;

function columnsOf(char: string): number {
  return WIDE.test(char) ? 2 : /^[\p{Mn}\p{Me}\p{Cf}]+$/u.test(char) ? 0 : 1;
}

function widthOf(chars: readonly string[]): number {
  return chars.reduce((sum, char) => sum + columnsOf(char), 0);
}

/** Returns as many of the first `chars` as fit in `width` columns. */
function fit(chars: readonly string[], width: number): string[] {
  return chars.filter((char) => (width -= columnsOf(char)) >= 0);
}

export function codeFrame(
  text: string,
  { from, to, line, column }: Position & { from: number; to: number },
  part: "error" | "note" = "error",
  paint: Paint = (_, plain) => plain,
): string {
  // Tabs become spaces, so that the underline lines up whatever the terminal's tab stops are.
  const shown = (start: number, end: number): string[] =>
    graphemes(printableSource(text.slice(start, end)).replaceAll("\t", "    "));
  // Only the text near the range is measured, however long the line is.
  const maxCodeUnits = WIDTH * 32;
  const end = from + lineEnd(text.slice(from, from + maxCodeUnits), 0);
  const whole = shown(from - Math.min(column - 1, maxCodeUnits), from);
  const rest = shown(from, end);

  const before = fit(whole.toReversed(), Math.max(BEFORE, WIDTH - widthOf(rest))).reverse();
  if (before.length < whole.length) before.unshift("…");
  const after = fit(rest, WIDTH + 1 - widthOf(before));
  const marked = Math.min(widthOf(shown(from, Math.min(to, end))), widthOf(after));
  if (after.length < rest.length) after.push("…");

  const gutter = (label: string): string => paint("gutter", ` ${label.padStart(`${line}`.length)} |`);
  return (
    `${gutter(`${line}`)} ${before.join("")}${after.join("")}`.trimEnd() +
    `\n${gutter("")} ${" ".repeat(widthOf(before))}${paint(part, "^".repeat(marked || 1))}`
  );
}

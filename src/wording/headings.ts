// The words that a terminal or an editor puts around a diagnostic.

import { splitAtCode } from "../text/code-spans.js";
import type { Position } from "../text/lines.js";

export const HEADINGS = { error: "error", hint: "hint", note: "note", fix: "fix", otherFix: " or" };

/** For a mark on a pull request. */
export const ANNOTATION = { title: "Syntax error", fix: "Fix" };

/** About the blamed token, for a diagnostic that leads with its cause. */
export const STOPS = { here: "The parser stops here.", atEnd: "The parser stops at the end of the input." };

/** The same, where there is no room for a code frame. Only the end of the input is blamed without any text. */
export function stopWithPosition({
  from,
  to,
  line,
  column,
}: Position & { from: number; to: number }): string {
  return from === to ? STOPS.atEnd : `The parser stops at line ${line}, column ${column}.`;
}

/** For where there is no room for a code frame. */
export function noteWithPosition({ line, column, message }: Position & { message: string }): string {
  return `Line ${line}, column ${column}: ${message}`;
}

export function moreErrorsThan(count: number): string {
  return `There are more errors after these ${count}.`;
}

/** For a button, which holds plain text only. */
export function withQuotationMarks(label: string): string {
  return splitAtCode(label)
    .map((part, i) => (i % 2 ? `“${part}”` : part))
    .join("");
}

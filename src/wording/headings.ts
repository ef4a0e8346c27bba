// The words that a terminal or an editor puts around a diagnostic.

import { splitAtCode } from "../text/code-spans.js";
import type { Position } from "../text/lines.js";

export const HEADINGS = { error: "error", hint: "hint", note: "note", fix: "fix", otherFix: " or" };

/** For a mark on a pull request. */
export const ANNOTATION = { title: "Syntax error", fix: "Fix" };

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

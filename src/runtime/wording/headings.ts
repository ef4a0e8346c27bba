// The words that a terminal or an editor puts around a diagnostic.

import { splitAtCode } from "../../core/text/code-spans.js";
import type { Position } from "../../core/text/lines.js";
import { HEADINGS } from "./english.js";
import type { Heading } from "./english.js";
import { fillPhrase } from "./template.js";
import type { Values } from "./template.js";

/** A diagnostic brings along those that its messages file rewords. */
interface Headed {
  readonly headings?: Readonly<Record<string, string>>;
}

export function heading({ headings }: Headed, key: Heading, values?: Values): string {
  return fillPhrase(headings?.[key] ?? HEADINGS[key], values);
}

export function headingsAmong(phrases: Headed["headings"] = {}): Headed {
  const headings = Object.entries(phrases).filter(([key]) => key in HEADINGS);
  return headings.length ? { headings: Object.fromEntries(headings) } : {};
}

/** For a diagnostic that leads with its cause, where there is no room for a code frame. Only the end of the input is blamed without any text. */
export function stopWithPosition(diagnostic: Headed & Position & { from: number; to: number }): string {
  const { from, to, line, column } = diagnostic;
  return heading(diagnostic, from === to ? "stops-at-end" : "stops-at", { line, column });
}

/** For where there is no room for a code frame. */
export function noteWithPosition(
  diagnostic: Headed,
  { line, column, message }: Position & { message: string },
): string {
  return heading(diagnostic, "note-at", { line, column, note: message });
}

/** For a button, which holds plain text only. */
export function withQuotationMarks(diagnostic: Headed, label: string): string {
  return splitAtCode(label)
    .map((text, i) => (i % 2 ? heading(diagnostic, "plain-quote", { text }) : text))
    .join("");
}

// Fills in the "headings": the phrases that a terminal or an editor puts around a diagnostic, such as "error", "hint"
// and "The parser stops here." A messages file may reword them. The code that shows a diagnostic does not have that
// file, so the diagnostic carries the reworded headings.

import { splitAtCode } from "../../core/text/code-spans.js";
import type { Position } from "../../core/text/lines.js";
import { HEADINGS } from "./english.js";
import type { Heading } from "./english.js";
import { fillPhrase } from "./template.js";
import type { PhraseValues } from "./template.js";

interface WithHeadings {
  /** The headings that the messages file rewords, by key. */
  readonly headings?: Readonly<Record<string, string>>;
}

/** Returns a heading in the diagnostic's own wording, or else in English, with its variables filled in. */
export function heading({ headings }: WithHeadings, key: Heading, values?: PhraseValues): string {
  return fillPhrase(headings?.[key] ?? HEADINGS[key], values);
}

/** Picks the headings out of all reworded phrases. The result is meant to be spread into a diagnostic. */
export function headingsAmong(phrases: WithHeadings["headings"] = {}): WithHeadings {
  const headings = Object.entries(phrases).filter(([key]) => key in HEADINGS);
  return headings.length ? { headings: Object.fromEntries(headings) } : {};
}

/** Says where the parser stops, for a diagnostic that points at an earlier cause and is shown without a code frame. */
export function stopWithPosition(diagnostic: WithHeadings & Position & { from: number; to: number }): string {
  const { from, to, line, column } = diagnostic;
  // A diagnostic's range is empty only at the end of the input.
  const isAtEnd = from === to;
  return heading(diagnostic, isAtEnd ? "stops-at-end" : "stops-at", { line, column });
}

/** Puts the line and column before a note, for a display that has no room for a code frame. */
export function noteWithPosition(
  diagnostic: WithHeadings,
  { line, column, message }: Position & { message: string },
): string {
  return heading(diagnostic, "note-at", { line, column, note: message });
}

/** Replaces the backticks around code with quotation marks, for a button, which can hold only plain text. */
export function withQuotationMarks(diagnostic: WithHeadings, label: string): string {
  return splitAtCode(label)
    .map((text, i) => (i % 2 ? heading(diagnostic, "plain-quote", { text }) : text))
    .join("");
}

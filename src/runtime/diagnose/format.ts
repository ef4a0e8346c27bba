// Formats a diagnostic as text for a terminal. A code frame is a line of the source, with an underline below it.

import { hasNonSpace } from "../../core/text/characters.js";
import { codeFrame } from "../../core/text/frame.js";
import type { Paint } from "../../core/text/frame.js";
import { Lines } from "../../core/text/lines.js";
import { printable, printableMessage } from "../../core/text/printable.js";
import { faultOfFinding } from "./checks.js";
import type { Diagnostic, Finding, Span } from "./diagnostic.js";
import type { Heading } from "../wording/english.js";
import { heading } from "../wording/headings.js";

export interface FormatOptions {
  /** The file name, which is shown before the line and column. */
  file?: string;
  /** A function that colours the parts of the output. By default the output is plain text. */
  paint?: Paint;
}

/**
 * Whether a span is empty, with only white space before it on its line. That is so for the end of a text that ends in a
 * line break.
 */
function isOnEmptyLine(text: string, { from, to, column }: Span): boolean {
  return from === to && !hasNonSpace(text.slice(from - column + 1, to));
}

/** Adds the line and the column to a plain finding. Throws a `TypeError` if the finding does not fit the text. */
function withPosition(
  text: string,
  given: Finding & Partial<Diagnostic>,
): Finding & Span & Partial<Diagnostic> {
  if (given?.line !== undefined && given.column !== undefined) return given as Diagnostic;
  const fault = faultOfFinding(given, text.length);
  if (fault) throw new TypeError(`formatDiagnostic was given ${fault}`);
  return { ...given, ...new Lines(text).positionOf(given.from) };
}

/**
 * Formats a diagnostic as a compiler would print it, with the lines of `text` that it points at. If the diagnostic has
 * a `cause`, the output shows that position first.
 *
 * The result holds none of the control characters or bidirectional formatting characters of `text`. The words of the
 * messages file keep their bidirectional isolates, if those are balanced.
 */
export function formatDiagnostic(text: string, diagnostic: Diagnostic, options?: FormatOptions): string;
/** Formats a plain `{ from, to, message }`, such as a finding of your own type checker, in the same way. */
export function formatDiagnostic(
  text: string,
  finding: Finding & Partial<Diagnostic>,
  options?: FormatOptions,
): string;
export function formatDiagnostic(
  text: string,
  given: Finding & Partial<Diagnostic>,
  options: FormatOptions = {},
): string {
  const diagnostic = withPosition(text, given);
  const { file, paint = (_, plain) => plain } = options;
  const { cause, message, code, url, hint, related = [], repairs = [] } = diagnostic;
  const say = (key: Heading): string => printableMessage(heading(diagnostic, key));
  const lead = cause ?? diagnostic;
  const position = printable(`${file === undefined ? "" : `${file}:`}${lead.line}:${lead.column}:`);
  const headedLine = (label: string, words: string): string =>
    `  ${paint("note", `${label}:`)} ${printableMessage(words)}`;

  const leadFrame = codeFrame(text, lead, "error", paint);
  // A note can go to three places: beside the underline of the first frame, under that frame with an underline of its
  // own, or below with a whole frame of its own.
  const leadLabels: string[] = [];
  const extraUnderlines: string[] = [];
  const separateNotes: string[] = [];
  const addNote = (span: Span, words: string): void => {
    const frame = codeFrame(text, span, "note", paint);
    const [sourceLine, underline] = frame.split("\n");
    const isOnLeadLine = leadFrame.startsWith(`${sourceLine}\n`);
    if (span.from === cause?.from) leadLabels.push(printableMessage(words));
    else if (cause && isOnLeadLine) extraUnderlines.push(`${underline} ${printableMessage(words)}`);
    else separateNotes.push(headedLine(say("note"), words), frame);
  };
  if (cause && isOnEmptyLine(text, diagnostic))
    separateNotes.push(headedLine(say("note"), say("stops-at-end")));
  else if (cause) addNote(diagnostic, say("stops-here"));
  for (const note of related) addNote(note, note.message);

  const title = say("error") + (code ? printable(`[${code}]`) : "");
  const fixHeading = say("fix");
  const otherFixHeading = say("other-fix").padStart(fixHeading.length);
  return [
    `${paint("place", position)} ${paint("error", `${title}:`)} ${printableMessage(message).replaceAll("\n", "\n  ")}`,
    [leadFrame, ...leadLabels].join(" "),
    ...extraUnderlines,
    ...(hint ? [headedLine(say("hint"), hint)] : []),
    ...separateNotes,
    ...repairs.map(({ label }, i) => headedLine(i === 0 ? fixHeading : otherFixHeading, label)),
    ...(url ? [headedLine(say("see"), url)] : []),
  ].join("\n");
}

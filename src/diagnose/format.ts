import { codeFrame } from "../text/frame.js";
import type { Paint } from "../text/frame.js";
import { printable } from "../text/printable.js";
import type { Diagnostic } from "./diagnostic.js";
import { HEADINGS } from "../wording/headings.js";

export interface FormatOptions {
  /** Shown before the line and column. */
  file?: string;
  /** Colours a part of the output. */
  paint?: Paint;
}

/** A diagnostic as a compiler prints it, with code frames. The result holds no control character of `text`. */
export function formatDiagnostic(text: string, diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { file, paint = (_, plain) => plain } = options;
  const { line, column, message, hint, related, repairs } = diagnostic;
  const place = printable(`${file === undefined ? "" : `${file}:`}${line}:${column}:`);
  const aside = (label: string, words: string): string =>
    `  ${paint("note", `${label}:`)} ${printable(words)}`;
  return [
    `${paint("place", place)} ${paint("error", `${HEADINGS.error}:`)} ${printable(message).replaceAll("\n", "\n  ")}`,
    codeFrame(text, diagnostic, "error", paint),
    ...(hint ? [aside(HEADINGS.hint, hint)] : []),
    ...related.flatMap((note) => [aside(HEADINGS.note, note.message), codeFrame(text, note, "note", paint)]),
    ...repairs.map(({ label }, i) => aside(i ? HEADINGS.otherFix : HEADINGS.fix, label)),
  ].join("\n");
}

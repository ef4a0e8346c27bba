import { hasInk } from "../../core/text/characters.js";
import { codeFrame } from "../../core/text/frame.js";
import type { Paint } from "../../core/text/frame.js";
import { printable, printableMessage } from "../../core/text/printable.js";
import type { Diagnostic, Span } from "./diagnostic.js";
import type { Heading } from "../wording/english.js";
import { heading } from "../wording/headings.js";

export interface FormatOptions {
  /** Shown before the line and column. */
  file?: string;
  /** Colours a part of the output. */
  paint?: Paint;
}

/** As the end of the input is, after a last line break. */
function isOnEmptyLine(text: string, { from, to, column }: Span): boolean {
  return from === to && !hasInk(text.slice(from - column + 1, to));
}

/**
 * A diagnostic as a compiler prints it, with code frames. It leads with the cause, if there is one.
 * The result holds no control or bidi character of `text`. The author's words keep their balanced bidi isolates.
 */
export function formatDiagnostic(text: string, diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { file, paint = (_, plain) => plain } = options;
  const { cause, message, code, url, hint, related, repairs } = diagnostic;
  const say = (key: Heading): string => printableMessage(heading(diagnostic, key));
  const lead = cause ?? diagnostic;
  const place = printable(`${file === undefined ? "" : `${file}:`}${lead.line}:${lead.column}:`);
  const aside = (label: string, words: string): string =>
    `  ${paint("note", `${label}:`)} ${printableMessage(words)}`;

  const leadFrame = codeFrame(text, lead, "error", paint);
  // A note labels the first frame's own mark, or gets one more mark in that frame, or else a frame of its own.
  const [labels, marks, notes]: string[][] = [[], [], []];
  const addNote = (span: Span, words: string): void => {
    const frame = codeFrame(text, span, "note", paint);
    const [source, mark] = frame.split("\n");
    if (span.from === cause?.from) labels.push(printableMessage(words));
    else if (cause && leadFrame.startsWith(`${source}\n`)) marks.push(`${mark} ${printableMessage(words)}`);
    else notes.push(aside(say("note"), words), frame);
  };
  if (cause && isOnEmptyLine(text, diagnostic)) notes.push(aside(say("note"), say("stops-at-end")));
  else if (cause) addNote(diagnostic, say("stops-here"));
  for (const note of related) addNote(note, note.message);

  const title = say("error") + (code ? printable(`[${code}]`) : "");
  const [fix, otherFix] = [say("fix"), say("other-fix").padStart(say("fix").length)];
  return [
    `${paint("place", place)} ${paint("error", `${title}:`)} ${printableMessage(message).replaceAll("\n", "\n  ")}`,
    [leadFrame, ...labels].join(" "),
    ...marks,
    ...(hint ? [aside(say("hint"), hint)] : []),
    ...notes,
    ...repairs.map(({ label }, i) => aside(i ? otherFix : fix, label)),
    ...(url ? [aside(say("see"), url)] : []),
  ].join("\n");
}

import type { Change } from "../../core/text/change.js";

/** A stretch of the text. Offsets are UTF-16 code units from 0; `line` and `column` count from 1. */
export interface Span {
  from: number;
  to: number;
  line: number;
  column: number;
}

/** An edit that the real parser has confirmed, in offsets of the original text. */
export interface Repair {
  label: string;
  changes: Change[];
}

/** A syntax error. Its span is the blamed token. */
export interface Diagnostic extends Span {
  /** Where the mistake most likely is, if not at the blamed token. It is empty where something is missing. */
  cause?: Span;
  /** The error state, as the commands number it. */
  state: number;
  /** Whether the message came from the messages file. */
  written: boolean;
  message: string;
  /** From the entry's `@code`, and from that and the file's `@link`. */
  code?: string;
  url?: string;
  /** What the workbench can add to a written message, such as "Did you mean `let`?". */
  hint?: string;
  /** The tokens that could have come here, as sentences spell them. */
  expected: string[];
  /** Other parts of the text that matter, such as the bracket that is still open. */
  related: (Span & { message: string })[];
  /** Best first. */
  repairs: Repair[];
  /** The words that go around a diagnostic, such as "hint", where the messages file rewords them. By `@phrase` key. */
  headings?: Record<string, string>;
}

export const DEFAULT_MAX_ERRORS = 20;

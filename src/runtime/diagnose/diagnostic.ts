// The public types in which the library reports syntax errors.

import type { Change } from "../../core/text/change.js";

/** A range of the text, with the line and column at which it starts. */
export interface Span {
  /** The offset at which the range starts, in UTF-16 code units from 0. */
  from: number;
  /** The offset just after the range. It equals `from` if the range is empty. */
  to: number;
  /** The line of `from`, counted from 1. */
  line: number;
  /** The column of `from`, counted from 1. */
  column: number;
}

/**
 * An edit that fixes an error, and that the real parser has confirmed. The parser has read the text with the best
 * repair of each earlier error applied.
 */
export interface Repair {
  /** A short description of the edit, such as "Insert `,`". */
  label: string;
  /** The changes to make. Their offsets count in the original text. */
  changes: Change[];
}

/** A syntax error. Its span is the blamed token, which is the token at which the parser got stuck. */
export interface Diagnostic extends Span {
  /**
   * Where the mistake most likely is, if that is not at the blamed token. The span is empty if something is missing
   * there, such as the `;` at the end of the line before.
   */
  cause?: Span;
  /** The number of the parser's error state. The commands of `lezer-workbench` use the same numbers. */
  state: number;
  /** Whether the message came from the messages file. If not, it is an automatic message. */
  written: boolean;
  /** The message, as plain text with code between backticks. */
  message: string;
  /** The error code, if the message's entry has a `@code`. */
  code?: string;
  /** A link for the error code, if the messages file also has a `@link`. */
  url?: string;
  /** What the workbench adds to a written message, such as "Did you mean `let`?". */
  hint?: string;
  /**
   * The tokens that could have come here, named as in the sentences of a messages file. Tokens without text, such as an
   * automatically inserted semicolon, are left out.
   */
  expected: string[];
  /** Other parts of the text that matter, such as a bracket that is still open. Each has a message of its own. */
  related: (Span & { message: string })[];
  /** The repairs for this error, the best first. There may be none. */
  repairs: Repair[];
  /**
   * The messages file's own wording for the words that are shown around a diagnostic, such as "hint". The keys are
   * those of `@phrase`. The field is absent if the file rewords none of them.
   */
  headings?: Record<string, string>;
}

export const DEFAULT_MAX_ERRORS = 20;

// The public types in which the library reports syntax errors.

import type { Change } from "../../core/text/change.js";
import type { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";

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

/** A mistake that one of the author's checks has found. The offsets are in UTF-16 code units from 0. */
export interface Finding {
  from: number;
  to: number;
  /** The message, as plain text with code between backticks. */
  message: string;
}

/**
 * An error in the text. For a syntax error, its span is the blamed token, which is the token at which the parser got
 * stuck. Otherwise it is the node that `@node` marks, or the range that a check has given.
 */
export interface Diagnostic extends Span {
  /**
   * Where the mistake most likely is, if that is not at the blamed token. The span is empty if something is missing
   * there, such as the `;` at the end of the line before.
   */
  cause?: Span;
  /**
   * The number of the parser's error state. The commands of `lezer-workbench` use the same numbers. It is -1 for a
   * diagnostic that comes from `@node` or from a check.
   */
  state: number;
  /** Whether the message came from the messages file. If not, it is an automatic message, or that of a check. */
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

/** The `state` of a diagnostic that comes from the tree. The parser has not failed there, so it has no error state. */
const NO_STATE = -1;

export const isFromTree = ({ state }: Partial<Pick<Diagnostic, "state">>): boolean => state === NO_STATE;

/** Makes a diagnostic of a finding, whose offsets count in the view's text. `lines` are the lines of the document. */
export function diagnosticAt(view: View, lines: Lines, finding: Finding): Diagnostic {
  const from = view.toDocument(finding.from);
  const to = finding.from < finding.to ? Math.max(from, view.toDocument(finding.to, true)) : from;
  const { message } = finding;
  const span = { from, to, ...lines.positionOf(from) };
  return { ...span, state: NO_STATE, written: false, message, expected: [], related: [], repairs: [] };
}

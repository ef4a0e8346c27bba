// The options of the linter and the completion, and the choice of compiled messages for a parser.

import type { EditorState } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { LRParser } from "@lezer/lr";
import { chooseMessages } from "../diagnose/compiled.js";
import type { CompiledMessages, ForEachParser } from "../diagnose/compiled.js";
import type { Exclusion } from "../diagnose/check-options.js";
import type { Check } from "../diagnose/checks.js";
import type { Placeholder } from "../diagnose/placeholders.js";

export interface SyntaxConfig {
  /** The messages that were compiled for the editor's parser. Without them, every message is automatic. */
  messages?: CompiledMessages;
  /** Placeholders that the host application allows in the text, each with what the parser should read in its place. */
  placeholders?: readonly Placeholder[];
  /** Whether to parse with `@lezer/lr` alone, and not with the fast engine. The results are the same. */
  plain?: boolean;
}

export interface SyntaxLinterConfig extends SyntaxConfig {
  /** How many errors to mark at most. The default is 20. */
  maxErrors?: number;
  /** Milliseconds between the last change and the check. The default is CodeMirror's. */
  delay?: number;
  /** Also checks the languages that `parseMixed` embeds. */
  nested?: boolean;
  /** The embedded code that `nested` leaves out: languages, parsers, or the names of the nodes that hold it. */
  excludeNested?: readonly Exclusion[];
  /** Your own rules, such as that `break` must be in a loop. They run only if the document has no other error. */
  checks?: readonly Check[];
  /** Says nothing about a document that holds only white space. */
  ignoreEmpty?: boolean;
}

/** The options that the linter needs before it has found an error. */
export type LinterSettings = Omit<SyntaxLinterConfig, "messages">;

const warnedAbout = new WeakSet<LRParser>();

/**
 * Returns the configured messages that were compiled for `parser`. An editor can switch its language, so messages that
 * do not fit are not a fatal error. They are logged once for each parser, and then ignored.
 */
export function messagesFor(
  state: EditorState,
  parser: LRParser,
  { messages }: ForEachParser<SyntaxConfig>,
  nested?: boolean,
): CompiledMessages | undefined {
  const choice = chooseMessages(messages, parser, nested);
  if (choice.problem && !warnedAbout.has(parser)) {
    logException(state, new Error(choice.problem), "lezer-workbench");
    warnedAbout.add(parser);
  }
  return choice.fitting;
}

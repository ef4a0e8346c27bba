// The options that the linter and the completion share, and the choice of compiled messages for a parser.

import type { EditorState } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { LRParser } from "@lezer/lr";
import { chooseMessages } from "../diagnose/compiled.js";
import type { CompiledMessages, ForEachParser } from "../diagnose/compiled.js";
import type { Placeholder } from "../diagnose/placeholders.js";

export interface SyntaxConfig {
  /** The messages that were compiled for the editor's parser. Without them, every message is automatic. */
  messages?: CompiledMessages;
  /** Placeholders that the host application allows in the text, each with what the parser should read in its place. */
  placeholders?: readonly Placeholder[];
}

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

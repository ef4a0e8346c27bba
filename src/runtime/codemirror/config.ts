import type { EditorState } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { LRParser } from "@lezer/lr";
import { chooseMessages } from "../diagnose/compiled.js";
import type { CompiledMessages, ForEachParser } from "../diagnose/compiled.js";
import type { Placeholder } from "../diagnose/placeholders.js";

export interface SyntaxConfig {
  /** Compiled for the editor's own parser. Without them, every message is automatic. */
  messages?: CompiledMessages;
  /** A host's placeholders, and what to read in their place. */
  placeholders?: readonly Placeholder[];
}

const reported = new WeakSet<LRParser>();

/** An editor can switch its language, so messages that do not fit are reported once and then passed over. */
export function messagesFor(
  state: EditorState,
  parser: LRParser,
  { messages }: ForEachParser<SyntaxConfig>,
  nested?: boolean,
): CompiledMessages | undefined {
  const { fitting, misfit } = chooseMessages(messages, parser, nested);
  if (misfit && !reported.has(parser)) {
    logException(state, new Error(misfit), "lezer-workbench");
    reported.add(parser);
  }
  return fitting;
}

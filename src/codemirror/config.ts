import type { EditorState } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { LRParser } from "@lezer/lr";
import { misfitOf } from "../diagnose/compiled.js";
import type { CompiledMessages } from "../diagnose/compiled.js";

export interface SyntaxConfig {
  /** Compiled for the editor's own parser. Without them, every message is automatic. */
  messages?: CompiledMessages;
}

const reported = new WeakSet<LRParser>();

/** An editor can switch its language, so messages that do not fit are reported once and then passed over. */
export function messagesFor(
  state: EditorState,
  parser: LRParser,
  { messages }: SyntaxConfig,
): CompiledMessages | undefined {
  const misfit = messages && misfitOf(messages, parser);
  if (!misfit) return messages;
  if (!reported.has(parser)) logException(state, new Error(misfit), "lezer-workbench");
  reported.add(parser);
  return undefined;
}

// The editor's parser, and what our own parses with it have found so far. The editor's tree is of no use for that:
// Lezer can recover without leaving an error node, and an incremental tree can differ from a fresh one.

import { language } from "@codemirror/language";
import { StateField } from "@codemirror/state";
import type { EditorState } from "@codemirror/state";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../automaton/lezer/internals.js";
import { Memo } from "../reading/memo.js";

/** All states of an editor share one map. A memo checks what it recalls, so it suits any of them. */
export const memos = StateField.define<WeakMap<LRParser, Memo>>({
  create: () => new WeakMap(),
  update: (value) => value,
});

export function memoFor(state: EditorState, parser: LRParser): Memo {
  const known = state.field(memos, false);
  const memo = known?.get(parser) ?? new Memo();
  known?.set(parser, memo);
  return memo;
}

/** The parser of the editor's outer language, if that is Lezer's. */
export function editorParser(state: EditorState): LRParser | undefined {
  const parser = state.facet(language)?.parser;
  return isLRParser(parser) ? parser : undefined;
}

// Keeps the results of earlier parses, so that a check after an edit can skip the text that has not changed.
//
// The extensions run their own strict parse, because the editor's syntax tree cannot show reliably where the errors
// are. Lezer can recover without leaving an error node, and an incremental tree can differ from a fresh one.

import { syntaxTree, syntaxTreeAvailable } from "@codemirror/language";
import { StateField } from "@codemirror/state";
import type { EditorState } from "@codemirror/state";
import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { wholeTree } from "../diagnose/document.js";
import { Memo } from "../reading/memo.js";
import type { Work } from "../reading/work.js";
import type { View } from "../../core/text/view.js";

/**
 * Holds a memo, which is a cache of parsed stretches of text, for each parser. All states of an editor share one map.
 * That is safe because a memo checks that the text is the same before it reuses a result.
 */
export const memos = StateField.define<WeakMap<LRParser, Memo>>({
  create: () => new WeakMap(),
  update: (value) => value,
});

export function memoFor(state: EditorState, parser: LRParser): Memo {
  const byParser = state.field(memos, false);
  const memo = byParser?.get(parser) ?? new Memo();
  byParser?.set(parser, memo);
  return memo;
}

/**
 * Returns a tree that shows where other languages are embedded, up to `upto`. For this purpose the editor's tree will
 * do.
 */
export function* treeFor(
  state: EditorState,
  parser: Parser,
  view: View,
  upto = state.doc.length,
): Work<Tree> {
  const isUsable = view.text === view.document && syntaxTreeAvailable(state, upto);
  const editorTree = syntaxTree(state);
  return isUsable && editorTree.length >= upto ? editorTree : yield* wholeTree(parser, view.text);
}

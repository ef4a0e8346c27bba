// Keeps the results of earlier parses, so that a check after an edit can skip the text that has not changed.
//
// The extensions run their own strict parse, because the editor's syntax tree cannot show reliably where the errors
// are. Lezer can recover without leaving an error node, and an incremental tree can differ from a fresh one.

import type { EditorState } from "@codemirror/state";
import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { wholeTree } from "../diagnose/trees.js";
import { Memo } from "../reading/memo.js";
import type { Work } from "../reading/work.js";
import type { View } from "../../core/text/view.js";
import { editorTreeFor } from "./editor-state.js";
import { memos } from "./extensions.js";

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
  { upto, plain }: { upto?: number; plain?: boolean },
): Work<Tree> {
  return editorTreeFor(state, view, upto) ?? (yield* wholeTree(parser, view.text, plain));
}

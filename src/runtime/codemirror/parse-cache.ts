// What our own parses with the editor's parsers have found so far. The editor's tree is of no use for that:
// Lezer can recover without leaving an error node, and an incremental tree can differ from a fresh one.

import { syntaxTree, syntaxTreeAvailable } from "@codemirror/language";
import { StateField } from "@codemirror/state";
import type { EditorState } from "@codemirror/state";
import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { wholeTree } from "../diagnose/document.js";
import { Memo } from "../reading/memo.js";
import type { Work } from "../reading/work.js";
import type { View } from "../../core/text/view.js";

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

/** A tree that shows what is embedded in the view's text, up to `upto`. For that, the editor's own will do. */
export function* treeFor(
  state: EditorState,
  parser: Parser,
  view: View,
  upto = state.doc.length,
): Work<Tree> {
  const isAtHand = view.text === view.document && syntaxTreeAvailable(state, upto);
  const own = syntaxTree(state);
  return isAtHand && own.length >= upto ? own : yield* wholeTree(parser, view.text);
}

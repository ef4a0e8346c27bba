// Finds the delimiters of a grammar's block comments, by trying the usual ones on the real parser.

import type { LRParser } from "@lezer/lr";
import { treeOf } from "../../src/grammar/testing/tested-grammar.js";
import { isCommentName } from "../../src/runtime/reading/nouns.js";
import { catchUserError, UserError } from "../user-error.js";

/** This is the form of `block` in CodeMirror's `commentTokens`. */
export interface BlockComment {
  readonly open: string;
  readonly close: string;
}

/** `{ }` comes before the longer pairs with braces, since `{- x -}` is a comment wherever `{ x }` is one. */
const CANDIDATES: readonly BlockComment[] = [
  ...["/* */", "(* *)", "{ }", "{- -}", "{# #}", "<!-- -->", "--[[ ]]"],
  ...["#| |#", "#= =#", "#[ ]#", "<# #>", "(; ;)", "/- -/", "### ###"],
].map((pair) => ({ open: pair.split(" ")[0], close: pair.split(" ")[1] }));

/**
 * Whether two such comments before `text` give two skipped comment nodes. Each has two lines, because `--[[ x ]]` may be
 * only a line comment. The second comment shows that the first one ends at `close`.
 */
function isSkippedBefore(parser: LRParser, { open, close }: BlockComment, text: string): boolean {
  const comment = `${open} x\ny ${close}`;
  const tree = catchUserError(() => treeOf(parser, comment + comment + text));
  if (!tree || tree instanceof UserError) return false;
  const starts = new Set<number>();
  tree.iterate({
    enter({ type, from, to }) {
      if (type.isSkipped && isCommentName(type.name) && to - from === comment.length) starts.add(from);
    },
  });
  return starts.has(0) && starts.has(comment.length);
}

/** `examples` are texts of the language. They are needed if a file cannot consist of comments alone. */
export function blockCommentOf(parser: LRParser, examples: readonly string[]): BlockComment | undefined {
  return CANDIDATES.find((pair) => ["", ...examples].some((text) => isSkippedBefore(parser, pair, text)));
}

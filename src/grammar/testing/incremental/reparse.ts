// Parses an edited text twice with Lezer's own parser, once with the old tree's fragments and once without, and decides
// whether the incremental tree is wrong.

import { Tree, TreeFragment } from "@lezer/common";
import type { SyntaxNode } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { startWatchedParse } from "../../../core/automaton/lezer/watchdog.js";
import { applyChanges } from "../../../core/text/change.js";
import type { Change, Range } from "../../../core/text/change.js";
import { plainParser } from "../../../runtime/engine/fast-parser.js";

/**
 * Lezer reuses only nodes that are longer than the buffer length, which is 1,024 characters by default, and only in a
 * text of more than four times that length. A small value lets a short text behave as a long one does.
 */
export const BUFFER_LENGTH = 4;
/** Lezer drops an unchanged stretch of text that is shorter than this. Its default is 128 characters. */
export const MIN_GAP = 1;
/** Lezer reuses no node within this many characters of an edit, so a tokenizer can safely look that far. */
export const SAFE_MARGIN = 25;

/** An edit of a text that has been parsed already. */
export interface TextEdit {
  readonly before: string;
  readonly change: Change;
}

export interface Reparse {
  readonly old: Tree;
  readonly incremental: Tree;
  readonly fresh: Tree;
}

export const textAfter = ({ before, change }: TextEdit): string => applyChanges(before, [change]);

/** Returns the edit that takes the text back to what it was. */
export function undoOf(edit: TextEdit): TextEdit {
  const { from, to, insert } = edit.change;
  return {
    before: textAfter(edit),
    change: { from, to: from + insert.length, insert: edit.before.slice(from, to) },
  };
}

export function reusingParser(parser: LRParser): LRParser {
  return plainParser(parser).configure({ bufferLength: BUFFER_LENGTH, strict: false });
}

export function parseWhole(parser: LRParser, text: string, fragments?: readonly TreeFragment[]): Tree {
  const parse = startWatchedParse(parser, text, fragments);
  for (;;) {
    const tree = parse.advance();
    if (tree) return tree;
  }
}

export function parseIncrementally(parser: LRParser, edit: TextEdit, old: Tree): Tree {
  const { from, to, insert } = edit.change;
  const changed = { fromA: from, toA: to, fromB: from, toB: from + insert.length };
  return parseWhole(
    parser,
    textAfter(edit),
    TreeFragment.applyChanges(TreeFragment.addTree(old), [changed], MIN_GAP),
  );
}

export function reparse(parser: LRParser, edit: TextEdit): Reparse {
  const old = parseWhole(parser, edit.before);
  const incremental = parseIncrementally(parser, edit, old);
  return { old, incremental, fresh: parseWhole(parser, textAfter(edit)) };
}

export function hasError(tree: Tree): boolean {
  const cursor = tree.cursor();
  do if (cursor.type.isError) return true;
  while (cursor.next());
  return false;
}

/** Returns the first node of the fresh tree at which the trees differ, or null if they have the same nodes. */
export function firstDifference({ fresh, incremental }: Reparse): SyntaxNode | null {
  const [left, right] = [fresh.cursor(), incremental.cursor()];
  while (left.name === right.name && left.from === right.from && left.to === right.to) {
    const [leftGoesOn, rightGoesOn] = [left.next(), right.next()];
    if (!leftGoesOn || !rightGoesOn) return leftGoesOn === rightGoesOn ? null : left.node;
  }
  return left.node;
}

/**
 * Whether the incremental tree is wrong in a way that the grammar's author can prevent. Error recovery depends on what
 * was reused, so the trees of a broken text may differ as long as both have an error. Lezer also reuses nodes that have
 * an error inside, which can keep an error alive with any grammar.
 */
export function isWrong(trees: Reparse): boolean {
  const { incremental, fresh } = trees;
  const differs = hasError(fresh) ? !hasError(incremental) : firstDifference(trees) !== null;
  return differs && !reusedNodes(trees).some(({ tree }) => hasError(tree));
}

/** Visits the parts of a tree that can be reused. If `visit` returns false, the parts inside are left out. */
function eachSubtree(root: Tree, visit: (tree: Tree, from: number) => boolean): void {
  const pending = [{ tree: root, from: 0 }];
  for (const { tree, from } of pending)
    if (visit(tree, from))
      tree.children.forEach((child, i) => {
        if (child instanceof Tree) pending.push({ tree: child, from: from + tree.positions[i] });
      });
}

/** A node that the incremental parse took from the old tree, with its range in the edited text. */
export interface ReusedNode extends Range {
  readonly tree: Tree;
}

export function reusedNodes({ old, incremental }: Reparse): ReusedNode[] {
  const oldNodes = new Set<Tree>();
  eachSubtree(old, (tree) => Boolean(oldNodes.add(tree)));
  const reused: ReusedNode[] = [];
  eachSubtree(incremental, (tree, from) => {
    if (oldNodes.has(tree)) reused.push({ tree, from, to: from + tree.length });
    return !oldNodes.has(tree);
  });
  return reused.sort((a, b) => a.from - b.from);
}

// Lets a strict parse reuse what the editor has already parsed.

import { ensureSyntaxTree, language, syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { Tree, TreeFragment } from "@lezer/common";
import type { TreeBuffer } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../automaton/lezer/internals.js";

/**
 * Milliseconds to let the editor catch up, so that its tree of any text is whole after a few checks.
 * That decides only how much is reused, never the result.
 */
const patienceFor = (length: number): number => Math.max(50, length / 2000);

// The editor keeps most subtrees from one keystroke to the next, so they are searched only once.
const faultless = new WeakSet<Tree | TreeBuffer>();

function collectErrors(node: Tree | TreeBuffer, start: number, errors: [number, number][]): void {
  if (faultless.has(node)) return;
  const before = errors.length;
  if (node instanceof Tree) {
    if (node.type.isError) errors.push([start, start + node.length]);
    else node.children.forEach((child, i) => collectErrors(child, start + node.positions[i], errors));
  } else {
    // Four numbers a node: its type, which is 0 for an error, its start, its end, and where its children end.
    for (let i = 0; i < node.buffer.length; i += 4)
      if (!node.buffer[i]) errors.push([start + node.buffer[i + 1], start + node.buffer[i + 2]]);
  }
  if (errors.length === before) faultless.add(node);
}

/** The stretches of the editor's tree between its error nodes. */
export function soundFragments(state: EditorState, upTo = state.doc.length): TreeFragment[] {
  const tree = ensureSyntaxTree(state, upTo, patienceFor(upTo)) ?? syntaxTree(state);
  const errors: [number, number][] = [];
  collectErrors(tree, 0, errors);
  const end = Math.min(tree.length, upTo);
  const fragments = [];
  let from = 0;
  for (const [start, stop] of [...errors, [end, end]]) {
    const to = Math.min(start, end);
    if (from < to) fragments.push(new TreeFragment(from, to, tree, 0, from > 0, true));
    from = Math.max(from, stop);
  }
  return fragments;
}

/** The parser of the editor's outer language, if that is Lezer's. */
export function editorParser(state: EditorState): LRParser | undefined {
  const parser = state.facet(language)?.parser;
  return isLRParser(parser) ? parser : undefined;
}

// Compares the trees that two versions of a grammar build for a text, by the names, the shape and the ranges of their
// nodes.

import type { Tree } from "@lezer/common";
import type { FindingNote } from "../../finding.js";
import type { TestedGrammar } from "../../tested-grammar.js";

export interface FlatNode {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

/** Returns the nodes of a tree, each parent before its children. */
export function flatNodesOf(tree: Tree): FlatNode[] {
  const nodes: FlatNode[] = [];
  const cursor = tree.cursor();
  for (let depth = 0; ;) {
    nodes.push({ name: cursor.name, from: cursor.from, to: cursor.to, depth });
    if (cursor.firstChild()) depth++;
    else for (; !cursor.nextSibling(); depth--) if (!cursor.parent()) return nodes;
  }
}

export interface Renaming {
  readonly oldName: string;
  readonly newName: string;
}

interface TreeComparison {
  /** The nodes that have another name, where one of the two names exists in only one version. */
  readonly renamings: readonly Renaming[];
  /** Whether the trees differ in any other way. */
  readonly differs: boolean;
}

export type TreeComparer = (before: readonly FlatNode[], after: readonly FlatNode[]) => TreeComparison;

/** Renamings are kept apart, so that a new name for a common node does not hide all other differences. */
export function treeComparer(old: TestedGrammar, tested: TestedGrammar): TreeComparer {
  const [oldNames, newNames] = [old, tested].map(
    ({ parser }) => new Set(parser.nodeSet.types.map(({ name }) => name)),
  );
  return (before, after) => {
    const different = { renamings: [], differs: true };
    if (before.length !== after.length) return different;
    const renamings = new Map<string, Renaming>();
    for (const [index, { name: oldName, from, to, depth }] of before.entries()) {
      const node = after[index];
      if (node.from !== from || node.to !== to || node.depth !== depth) return different;
      if (node.name === oldName) continue;
      if (newNames.has(oldName) && oldNames.has(node.name)) return different;
      renamings.set(`${oldName} ${node.name}`, { oldName, newName: node.name });
    }
    return { renamings: [...renamings.values()], differs: false };
  };
}

/** Prints a tree in the notation of tree cases. With `withRanges`, each name is followed by the node's offsets. */
function printed(nodes: readonly FlatNode[], withRanges: boolean): string {
  const pieces = nodes.map(({ name, from, to, depth }, index) => {
    const label = (/^\w+$/.test(name) ? name : JSON.stringify(name)) + (withRanges ? ` ${from}-${to}` : "");
    const next: FlatNode | undefined = nodes[index + 1];
    const step = (next?.depth ?? 0) - depth;
    return step > 0 ? `${label}(` : label + ")".repeat(-step) + (next ? ", " : "");
  });
  return pieces.join("");
}

/** Returns a note that shows both trees. It has their ranges if they differ in nothing else. */
export function treesNote(before: readonly FlatNode[], after: readonly FlatNode[]): FindingNote {
  const withRanges = printed(before, false) === printed(after, false);
  return {
    message: `These are the old tree (-) and the new tree (+).${withRanges ? " Only the ranges of their nodes differ." : ""}`,
    block: { kind: "diff", text: `- ${printed(before, withRanges)}\n+ ${printed(after, withRanges)}` },
  };
}

// The parser's tree as a case sees it, and Lezer's rules for when one of its nodes fits an expected node.

import type { NodeType, Tree } from "@lezer/common";
import type { ExpectedNode, ExpectedProp } from "./expected-tree.js";

export interface ActualNode {
  readonly type: NodeType;
  readonly from: number;
  readonly children: ActualNode[];
  /** Whether this node or a node inside it is an error node. */
  hasError: boolean;
}

/** Returns the top of a tree, without the nodes that have no name. */
export function actualNodes(tree: Tree): ActualNode[] {
  const roots: ActualNode[] = [];
  const open: ActualNode[] = [];
  tree.iterate({
    enter({ type, from }) {
      if (!type.name) return;
      const node = { type, from, children: [], hasError: type.isError };
      (open.at(-1)?.children ?? roots).push(node);
      open.push(node);
    },
    leave({ type }) {
      if (type.name && open.pop()!.hasError && open.length) open.at(-1)!.hasError = true;
    },
  });
  return roots;
}

/** A case may leave out a node, with all that is in it, if its name is more than ASCII letters, digits and `_`. */
export const mayBeLeftOut = ({ type }: ActualNode): boolean => /\W/.test(type.name);

export function hasProp(type: NodeType, { prop, value }: ExpectedProp): boolean {
  return JSON.stringify(type.prop(prop)) === JSON.stringify(prop.deserialize(value));
}

function fitsLabel({ name, props }: ExpectedNode, { type }: ActualNode): boolean {
  return name === type.name && props.every((prop) => hasProp(type, prop));
}

/**
 * Whether a node fits with all its children. As in Lezer, an expected child takes the first node that has its label.
 */
export function fits(expectedRoot: ExpectedNode, actualRoot: ActualNode): boolean {
  if (!fitsLabel(expectedRoot, actualRoot)) return false;
  const pending: [ExpectedNode, ActualNode][] = [[expectedRoot, actualRoot]];
  for (const [expected, actual] of pending) {
    if (expected.isWildcard) continue;
    let used = 0;
    for (const child of actual.children) {
      const next = expected.children[used];
      if (next && fitsLabel(next, child)) {
        pending.push([next, child]);
        used++;
      } else if (!mayBeLeftOut(child)) return false;
    }
    if (used < expected.children.length) return false;
  }
  return true;
}

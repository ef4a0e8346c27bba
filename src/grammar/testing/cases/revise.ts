// Revises an expected tree until it describes the parser's tree. The author's choices stay where they still apply: each
// `(...)`, each prop, and the punctuation that the author wrote or left out. So the diff between the two trees has no
// noise, and `--update` does not change what a case checks.

import { diffArrays } from "diff";
import { fits, hasProp, mayBeLeftOut } from "./actual-tree.js";
import type { ActualNode } from "./actual-tree.js";
import type { ExpectedNode, ExpectedProp } from "./expected-tree.js";

/** Pairing two lists takes time in proportion to the square of their differences, so it gives up after this many. */
export const MAX_DIFFERENCES = 1000;

/**
 * For a `diff`, a part that fits stays as it is, even if it leaves out error nodes. A `record` shows every error node.
 * A `full` tree shows all punctuation too.
 */
type RevisionStyle = "diff" | "record" | "full";

interface Revision {
  readonly nodes: ExpectedNode[];
  /** The offset of the first error node that the revised tree has and the expected tree lacks. */
  readonly newError: number | null;
}

type Siblings = readonly [expected: ExpectedNode[], actual: ActualNode[]];

/** The tests for a pair, the surest first. Each is tried on the nodes that the tests before it left over. */
const PAIR_TESTS = [fits, (old: ExpectedNode, node: ActualNode): boolean => old.name === node.type.name];

/** Whether a node is a token such as `(` or `=>`, which authors leave out of their trees. */
function isPunctuation(node: ActualNode): boolean {
  const isWord = /^[\p{L}\p{N}_$]{2,}$|^\p{L}$/u.test(node.type.name);
  return mayBeLeftOut(node) && !isWord && !node.type.isError && !node.children.length;
}

/** Adds the pairs that pass `test`, in order, and returns the stretches between them. */
function pairBy(
  test: (typeof PAIR_TESTS)[number],
  [expected, actual]: Siblings,
  pairs: Map<ActualNode, ExpectedNode>,
): Siblings[] {
  const runs = diffArrays<ExpectedNode | ActualNode>(expected, actual, {
    comparator: (old, node) => test(old as ExpectedNode, node as ActualNode),
    maxEditLength: MAX_DIFFERENCES,
  });
  if (!runs) return [[expected, actual]];

  const gaps: Siblings[] = [[[], []]];
  let [oldIndex, newIndex] = [0, 0];
  for (const { added, removed, count } of runs)
    for (let i = 0; i < count; i++) {
      if (removed) gaps.at(-1)![0].push(expected[oldIndex++]);
      else if (added) gaps.at(-1)![1].push(actual[newIndex++]);
      else {
        pairs.set(actual[newIndex++], expected[oldIndex++]);
        if (i === 0) gaps.push([[], []]);
      }
    }
  return gaps;
}

/** Finds the expected node that each of the parser's nodes stands for. */
function pairSiblings([expected, actual]: Siblings): Map<ActualNode, ExpectedNode> {
  const pairs = new Map<ActualNode, ExpectedNode>();
  if (!expected.length) return pairs;
  const names = new Set(expected.map(({ name }) => name));
  let gaps: Siblings[] = [
    [expected, actual.filter((node) => names.has(node.type.name) || !isPunctuation(node))],
  ];
  for (const test of PAIR_TESTS) gaps = gaps.flatMap((gap) => pairBy(test, gap, pairs));

  // Nodes that replace as many other nodes were probably renamed.
  for (const [oldNodes, leftOver] of gaps) {
    const renamed = leftOver.filter((node) => !mayBeLeftOut(node));
    if (renamed.length === oldNodes.length) renamed.forEach((node, i) => pairs.set(node, oldNodes[i]));
  }
  return pairs;
}

/** Gives the checked props the values that the node has. Lezer's own props hold a string or a list of names. */
function reviseProps(props: readonly ExpectedProp[], { type }: ActualNode): ExpectedProp[] {
  return props.flatMap((checked) => {
    if (hasProp(type, checked)) return checked;
    const value = type.prop(checked.prop);
    return value ? { ...checked, value: [value].flat().join(" ") } : [];
  });
}

export function revise(expected: ExpectedNode[], actual: ActualNode[], style: RevisionStyle): Revision {
  const nodes: ExpectedNode[] = [];
  let newError: number | null = null;
  const pending: [Siblings, ExpectedNode[]][] = [[[expected, actual], nodes]];
  for (const [siblings, revised] of pending) {
    const pairs = pairSiblings(siblings);
    for (const node of siblings[1]) {
      const old = pairs.get(node);
      if (!old && style !== "full" && isPunctuation(node)) continue;
      if (!old && node.type.isError) newError = Math.min(newError ?? Infinity, node.from);

      const mayHideChildren = style === "diff" || !node.hasError;
      if (old && style !== "full" && mayHideChildren && fits(old, node)) {
        revised.push(old);
        continue;
      }
      const isWildcard = !!old?.isWildcard && mayHideChildren;
      const children: ExpectedNode[] = [];
      revised.push({
        name: node.type.name,
        props: reviseProps(old?.props ?? [], node),
        isWildcard,
        children,
      });
      if (!isWildcard) pending.push([[old?.children ?? [], node.children], children]);
    }
  }
  return { nodes, newError };
}

// Shows how two trees differ, with one node on each line. Of the unchanged nodes, it shows only the neighbours of a
// change and the nodes that enclose it.

import { diffArrays } from "diff";
import { printableSource } from "../../../core/text/printable.js";
import type { ExpectedNode } from "./expected-tree.js";
import { indentation, labelOf, outlineOf } from "./print-tree.js";
import { MAX_DIFFERENCES } from "./revise.js";

/** How many unchanged lines are shown on each side of a change. */
const CONTEXT = 2;
/** How many of the nodes that enclose a change are shown, from the innermost outwards. */
const ENCLOSING = 6;
/** A longer run of added or removed lines is cut, so that both sides of a large change can be seen. */
const MAX_RUN = 12;
/** The diff of one case should fit on a screen. */
const MAX_LINES = 50;

interface DiffRow {
  readonly sign: "+" | "-" | " ";
  readonly label: string;
  readonly depth: number;
}

function rowsOf(nodes: readonly ExpectedNode[], sign: DiffRow["sign"]): DiffRow[] {
  return outlineOf(nodes).map(({ node, depth }) => ({ sign, label: labelOf(node), depth }));
}

/** Merges the lines of both trees. If they differ too much for that, only their common start is merged. */
function mergeRows(old: DiffRow[], current: DiffRow[]): DiffRow[] {
  const comparator = (a: DiffRow, b?: DiffRow): boolean => a.label === b?.label && a.depth === b.depth;
  const unchanged = (rows: DiffRow[]): DiffRow[] => rows.map((row) => ({ ...row, sign: " " }));
  const runs = diffArrays(old, current, { comparator, maxEditLength: MAX_DIFFERENCES });
  if (runs) return runs.flatMap(({ added, removed, value }) => (added || removed ? value : unchanged(value)));

  let common = 0;
  while (common < old.length && comparator(old[common], current[common])) common++;
  return [...unchanged(old.slice(0, common)), ...old.slice(common), ...current.slice(common)];
}

/** Returns the indexes of the rows to show, in order. */
function chooseRows(rows: readonly DiffRow[]): number[] {
  const shown = new Set<number>();
  /** For each depth, the index of the latest row. */
  const path: number[] = [];
  let runLength = 0;
  rows.forEach(({ sign, depth }, index) => {
    path[depth] = index;
    runLength = sign === rows[index - 1]?.sign ? runLength + 1 : 1;
    if (sign === " " || runLength > MAX_RUN) return;
    shown.add(index);
    for (const enclosing of path.slice(Math.max(0, depth - ENCLOSING), depth)) shown.add(enclosing);
    for (let near = index - CONTEXT; near <= index + CONTEXT; near++)
      if (rows[near]?.sign === " ") shown.add(near);
  });
  return [...shown].sort((a, b) => a - b);
}

/** Returns lines that start with `-` for `expected`, `+` for `actual`, or a space. Equal trees give an empty text. */
export function diffTrees(expected: readonly ExpectedNode[], actual: readonly ExpectedNode[]): string {
  const rows = mergeRows(rowsOf(expected, "-"), rowsOf(actual, "+"));
  const shown = chooseRows(rows).slice(0, MAX_LINES);
  const print = ({ sign, depth }: DiffRow, label: string): string => `${sign} ${indentation(depth)}${label}`;

  const lines = shown.flatMap((index, i) => {
    const line = print(rows[index], printableSource(rows[index].label));
    const left = rows.slice(index + 1, shown[i + 1]);
    if (!left.length) return [line];
    if (left.length === 1) return [line, print(left[0], printableSource(left[0].label))];
    const changed = left.filter(({ sign }) => sign !== " ").length;
    const depth = left.reduce((least, row) => Math.min(least, row.depth), Infinity);
    return [line, `  ${indentation(depth)}…${changed ? ` (changed lines not shown: ${changed})` : ""}`];
  });
  return lines.join("\n");
}

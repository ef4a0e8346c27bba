// Writes an expected tree as text. A node takes one line if it fits, and otherwise each of its children starts a line.

import type { ExpectedNode } from "./expected-tree.js";

const LINE_WIDTH = 80;
/** Deeper nodes get no further indentation, so that the text of a long chain does not grow with its square. */
const MAX_INDENTED_DEPTH = 40;

interface OutlineRow {
  readonly node: ExpectedNode;
  readonly depth: number;
}

export const indentation = (depth: number): string => "  ".repeat(Math.min(depth, MAX_INDENTED_DEPTH));

function printName(name: string): string {
  return /^(?:[\p{L}\p{N}_$]+|⚠)$/u.test(name) ? name : JSON.stringify(name);
}

/** Writes a node without its children. */
export function labelOf({ name, props, isWildcard }: ExpectedNode): string {
  const written = props.map((prop) => (prop.value ? `${prop.name}=${printName(prop.value)}` : prop.name));
  return printName(name) + (written.length ? `[${written.join(" ")}]` : "") + (isWildcard ? "(...)" : "");
}

/** Lists all nodes in the order in which they are written. */
export function outlineOf(roots: readonly ExpectedNode[]): OutlineRow[] {
  const rows: OutlineRow[] = [];
  const pending = roots.map((node) => ({ node, depth: 0 })).reverse();
  for (let row; (row = pending.pop());) {
    rows.push(row);
    for (const node of row.node.children.toReversed()) pending.push({ node, depth: row.depth + 1 });
  }
  return rows;
}

/** Returns the width that each node would have on a single line. */
function widthsOf(rows: readonly OutlineRow[]): Map<ExpectedNode, number> {
  const widths = new Map<ExpectedNode, number>();
  for (const { node } of rows.toReversed()) {
    // Each child adds two characters: a comma and a space, or the parentheses for the first child.
    const inside = node.children.reduce((sum, child) => sum + widths.get(child)! + 2, 0);
    widths.set(node, labelOf(node).length + inside);
  }
  return widths;
}

export function printTree(roots: readonly ExpectedNode[]): string {
  const rows = outlineOf(roots);
  const widths = widthsOf(rows);
  /** For each depth, whether the children of the open node are on lines of their own. */
  const isBroken: boolean[] = [];
  const parts = rows.map(({ node, depth }, i) => {
    isBroken[depth] = indentation(depth).length + widths.get(node)! > LINE_WIDTH;
    const next: OutlineRow | undefined = rows[i + 1];
    if (!next) return labelOf(node) + ")".repeat(depth);

    const opens = next.depth > depth;
    const punctuation = opens ? "(" : `${")".repeat(depth - next.depth)},`;
    const space = isBroken[next.depth - 1] ? `\n${indentation(next.depth)}` : opens ? "" : " ";
    return labelOf(node) + punctuation + space;
  });
  return parts.join("");
}

import type { SyntaxNode, Tree } from "@lezer/common";
import { excerpt } from "../../src/core/text/printable.js";
import { paint } from "./output.js";

// Past this depth the lines would only be indentation.
const MAX_INDENT = 120;

/** Draws without recursion, since trees can be thousands of levels deep. */
export function drawTree<T>(
  root: T,
  label: (node: T) => string,
  childrenOf: (node: T) => readonly T[],
): string {
  const lines = [];
  const work = [{ node: root, own: "", below: "" }];
  for (let item; (item = work.pop());) {
    lines.push((item.own && paint("dim", item.own)) + label(item.node));
    const below = item.below.length > MAX_INDENT ? `${item.below.slice(0, MAX_INDENT)}… ` : item.below;
    childrenOf(item.node)
      .toReversed()
      .forEach((node, i) =>
        work.push({ node, own: below + (i ? "├─ " : "└─ "), below: below + (i ? "│  " : "   ") }),
      );
  }
  return lines.join("\n");
}

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function drawSyntaxTree(tree: Tree, text: string): string {
  const label = ({ name, from, to, firstChild, type }: SyntaxNode): string => {
    const source = text.slice(from, to);
    const shown = firstChild || !source || source === name ? "" : ` ${paint("green", excerpt(source))}`;
    return `${type.isError ? paint("red", name) : name}${shown} ${paint("dim", `${from}..${to}`)}`;
  };
  return drawTree(tree.topNode, label, childrenOf);
}

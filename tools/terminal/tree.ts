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

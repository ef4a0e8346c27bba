// Turns the Lezer tree of a relaxation expression into a `RelaxTree` (see tree.ts).

import type { Tree } from "@lezer/common";
import { listOf } from "./tree.js";
import type { RelaxTree } from "./tree.js";

/** For each entry point, whether a separator makes a sequence or a choice, outside brackets and inside them. */
export const SEPARATORS = {
  main: { outside: "Seq", inside: "Seq" },
  topLevelChoice: { outside: "Choice", inside: "Seq" },
  cumul: { outside: "Choice", inside: "Choice" },
} as const;

export type EntryPoint = keyof typeof SEPARATORS;

/** The parts of a list that have been read so far. Each part is an array of the alternatives that `|` joins. */
type ListParts = RelaxTree[][];

function close(parts: ListParts, kind: "Seq" | "Choice"): RelaxTree {
  return listOf(
    kind,
    parts.map((alternatives) => listOf("Choice", alternatives)),
  );
}

/** Builds the tree for `text`. Its Lezer tree `syntax` must have no errors. */
export function buildTree(syntax: Tree, text: string, entryPoint: EntryPoint): RelaxTree {
  const { outside, inside } = SEPARATORS[entryPoint];
  const open: ListParts[] = [[]];
  const lastPart = (): RelaxTree[] => open.at(-1)!.at(-1)!;
  let afterBar = false;
  for (const cursor = syntax.cursor(); cursor.next();) {
    const { name, from, to } = cursor;
    if (name === "Name" || name === "Group") {
      if (!afterBar) open.at(-1)!.push([]);
      if (name === "Group") open.push([]);
      else lastPart().push({ kind: "One", name: text.slice(from, to), from, to });
    } else if (name === "]") {
      const group = close(open.pop()!, inside);
      lastPart().push(group);
    } else if (name === "?") lastPart().push({ kind: "Opt", item: lastPart().pop()! });
    afterBar = name === "|";
  }
  return close(open[0], outside);
}

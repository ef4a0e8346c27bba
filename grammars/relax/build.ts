// From Lezer's tree to the four forms.

import type { Tree } from "@lezer/common";
import { listOf } from "./tree.js";
import type { RelaxTree } from "./tree.js";

/** What a separator means, outside brackets and inside them. */
export const SEPARATORS = {
  main: { outside: "Seq", inside: "Seq" },
  topLevelChoice: { outside: "Choice", inside: "Seq" },
  cumul: { outside: "Choice", inside: "Choice" },
} as const;

export type EntryPoint = keyof typeof SEPARATORS;

/** `syntax` must hold no error. */
export function buildTree(syntax: Tree, text: string, entryPoint: EntryPoint): RelaxTree {
  const { outside, inside } = SEPARATORS[entryPoint];
  const open: RelaxTree[][] = [[]];
  const add = (tree: RelaxTree): void => void open.at(-1)!.push(tree);
  syntax.iterate({
    enter({ name, from, to }) {
      if (name === "Group" || name === "Choice") open.push([]);
      else if (name === "Name") add({ kind: "One", name: text.slice(from, to), from, to });
      else if (name === "?") add({ kind: "Opt", item: open.at(-1)!.pop()! });
    },
    leave({ name }) {
      if (name === "Group") add(listOf(inside, open.pop()!));
      else if (name === "Choice") add(listOf("Choice", open.pop()!));
    },
  });
  return listOf(outside, open[0]);
}

// Expands a `RelaxTree` into all the sequences of names that it stands for. For example, `A,B?` gives `A` and `A,B`.
//
// The algorithm is backtracking. Multiplying lists out from the leaves would copy every sequence once for each level
// above it. Backtracking takes time in proportion to the result, and needs no recursion.

import { refuseIfTooLarge, sizeOf } from "./size.js";
import type { RelaxTree } from "./tree.js";

/** The trees that are still to be expanded for the current sequence: `items` from `index` on, and then `rest`. */
interface Todo {
  readonly items: readonly RelaxTree[];
  readonly index: number;
  readonly rest: Todo | null;
}

/**
 * A point to backtrack to: cut the current sequence back to `length`, add `value` if there is one, and expand `todo`.
 */
interface BacktrackPoint<Value> {
  readonly length: number;
  readonly value?: Value;
  readonly todo: Todo | null;
}

const todoOf = (items: readonly RelaxTree[], index: number, rest: Todo | null): Todo | null =>
  index < items.length ? { items, index, rest } : rest;

/**
 * Expands `tree` as if each name were a choice of its values. If the result would be too large, it throws `TooLarge` at
 * once.
 */
export function expandWith<Value extends string | object>(
  tree: RelaxTree,
  valuesOf: (name: string) => readonly Value[],
): Value[][] {
  refuseIfTooLarge(sizeOf(tree, (name) => valuesOf(name).length));
  const sequences: Value[][] = [];
  const sequence: Value[] = [];
  // This is a stack, so alternatives are pushed from right to left, and the leftmost is taken first.
  const branches: BacktrackPoint<Value>[] = [{ length: 0, todo: todoOf([tree], 0, null) }];
  for (let branch; (branch = branches.pop());) {
    while (sequence.length > branch.length) sequence.pop();
    if (branch.value !== undefined) sequence.push(branch.value);
    if (!branch.todo) {
      sequences.push(sequence.slice());
      continue;
    }
    const { length } = sequence;
    const { items, index, rest } = branch.todo;
    const form = items[index];
    const todo = todoOf(items, index + 1, rest);
    if (form.kind === "One")
      for (const value of valuesOf(form.name).toReversed()) branches.push({ length, value, todo });
    else if (form.kind === "Seq") branches.push({ length, todo: todoOf(form.items, 0, todo) });
    else if (form.kind === "Opt")
      branches.push({ length, todo: todoOf([form.item], 0, todo) }, { length, todo });
    else for (const item of form.items.toReversed()) branches.push({ length, todo: todoOf([item], 0, todo) });
  }
  return sequences;
}

/**
 * Returns the sequences of names that `tree` stands for, in order and with duplicates.
 * Throws a `RangeError` at once if there would be over 1,000,000 of them, or over 4,000,000 names in all.
 */
export function expand(tree: RelaxTree): string[][] {
  if (!tree?.kind)
    throw new TypeError("expand takes the tree from parseRelax, which is null after an error.");
  return expandWith(tree, (name) => [name]);
}

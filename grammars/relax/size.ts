// Computes the size of an expansion without making it, so that a huge one can be refused. Thirty optional names in a
// row already stand for a billion sequences.

import { bottomUp, childrenOf } from "./tree.js";
import type { RelaxTree } from "./tree.js";

/** The size of an expansion. Both counts are exact up to 2^53, and may be `Infinity`. */
export interface Size {
  sequences: number;
  /** The number of names in all the sequences together. */
  names: number;
}

export const LIMIT: Readonly<Size> = { sequences: 1_000_000, names: 4_000_000 };

export class TooLarge extends RangeError {}

const EMPTY_SEQUENCE: Size = { sequences: 1, names: 0 };
const NO_SEQUENCE: Size = { sequences: 0, names: 0 };

const either = (a: Size, b: Size): Size => ({
  sequences: a.sequences + b.sequences,
  names: a.names + b.names,
});

// Multiplies, but gives 0 for `0 * Infinity`. That product would be NaN, which passes any limit.
const times = (a: number, b: number): number => a && b && a * b;

const both = (a: Size, b: Size): Size => ({
  sequences: times(a.sequences, b.sequences),
  names: times(a.names, b.sequences) + times(b.names, a.sequences),
});

/** Returns the size of a tree's expansion. `countOf` says how many values a name stands for. */
export function sizeOf(tree: RelaxTree, countOf: (name: string) => number = () => 1): Size {
  const sizes: Size[] = [];
  for (const form of bottomUp(tree)) {
    const parts = sizes.splice(sizes.length - childrenOf(form).length);
    if (form.kind === "One") sizes.push({ sequences: countOf(form.name), names: countOf(form.name) });
    else if (form.kind === "Seq") sizes.push(parts.reduce(both, EMPTY_SEQUENCE));
    else sizes.push(parts.reduce(either, form.kind === "Opt" ? EMPTY_SEQUENCE : NO_SEQUENCE));
  }
  return sizes[0];
}

export function spellCount(count: number): string {
  return count > 1e15 ? "more than 10^15" : count.toLocaleString("en-US");
}

export function refuseIfTooLarge(size: Size): void {
  for (const unit of ["sequences", "names"] as const)
    if (size[unit] > LIMIT[unit])
      throw new TooLarge(
        `The expansion would hold ${spellCount(size[unit])} ${unit}, and the limit is ${spellCount(LIMIT[unit])}.`,
      );
}

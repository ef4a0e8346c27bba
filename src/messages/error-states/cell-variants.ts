// Many stacks can end in one error state. This file lists what those stacks can hold in the cell at a given depth, each
// with a sentence that leads there. The warnings use this to try a message on texts that differ in that cell.
//
// The stacks come from the search in `reachability.ts`, where each cell is a `Fact` and its frame's callers are the
// cells that can lie below it. A stack is light if its tokens have a small total weight.

import type { Sentence } from "../../core/automaton/sentence.js";
import type { State, Token } from "../../core/automaton/tables.js";
import { sentenceForCells, tokensOf } from "./reachability.js";
import type { Fact } from "./reachability.js";

/** One possible content of a cell. The tokens `before`, `own` and `after` together lead to the error state. */
export interface CellVariant {
  /** The state of the cell below. */
  readonly base: State;
  /** The state of the cell itself. */
  readonly state: State;
  readonly before: Sentence;
  /** The tokens that the cell covers. */
  readonly own: readonly Token[];
  readonly after: readonly Token[];
}

/** The upper cells of a stack, the top cell first. */
type UpperCells = readonly Fact[];

/** Returns the weight of the lightest whole stack that has these upper cells. */
const weightOf = (cells: UpperCells): number =>
  cells.reduce((sum, { length }) => sum + length, cells.at(-1)!.frame.distance);

/** Groups stacks by a key of their lowest cell, and returns the lightest of each group, in order of weight. */
function lightestBy<K>(all: readonly UpperCells[], keyOf: (lowest: Fact) => K): UpperCells[] {
  const best = new Map<K, UpperCells>();
  for (const cells of all) {
    const key = keyOf(cells.at(-1)!);
    if (!best.has(key) || weightOf(cells) < weightOf(best.get(key)!)) best.set(key, cells);
  }
  return [...best.values()].sort((a, b) => weightOf(a) - weightOf(b));
}

/**
 * Returns the variants of the cell at `depth`, the lightest first. Depth 0 is the top cell. `facts` are the top cells
 * of the error state's stacks. Of several variants with the same `keyOf`, only the lightest is kept.
 */
export function cellVariants(
  facts: readonly Fact[],
  depth: number,
  keyOf: (base: State, state: State) => string,
): CellVariant[] {
  let stacks: UpperCells[] = facts.map((fact) => [fact]);
  for (let level = 0; level < depth; level++)
    stacks = lightestBy(stacks, ({ frame }) => frame).flatMap((cells) =>
      cells.at(-1)!.frame.callers.map((caller) => [...cells, caller]),
    );
  // The bottom cell holds the start state and covers no tokens, so it has no variants.
  const aboveStart = stacks.filter((cells) => cells.at(-1)!.frame.base >= 0);
  return lightestBy(aboveStart, ({ frame, outcome }) => keyOf(frame.base, outcome)).map((cells) => {
    const lowest = cells.at(-1)!;
    const [own, { top, tokens }] = [tokensOf([lowest]), sentenceForCells([lowest])];
    const before = { top, tokens: tokens.slice(0, tokens.length - own.length) };
    return {
      base: lowest.frame.base,
      state: lowest.outcome,
      before,
      own,
      after: tokensOf(cells.slice(0, -1)),
    };
  });
}

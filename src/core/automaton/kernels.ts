// Recovers, from the tables alone, which rules each state is in the middle of. A published parser has no
// items, but a reduction of n cells shows that the state before it was n - 1 cells into the same rule.

import { eachEdge, reductionsOf } from "./tables.js";
import type { Rule, State, Tables, Term } from "./tables.js";

/** A kernel item, as far as the tables show it. The parts of its production are unknown. */
export interface Kernel {
  readonly rule: Rule;
  /** How many parts of the rule have been read. */
  readonly dot: number;
  /** How many parts, at least, are still to come. */
  readonly left: number;
}

export interface Kernels {
  /** The items of each state. Top rules are missing, since they are never reduced. */
  readonly items: readonly (readonly Kernel[])[];
  /** For each state, the tokens and rules that lead into it. */
  readonly entries: readonly ReadonlySet<Term>[];
  /** The states that are in the middle of a top rule itself. */
  readonly inTop: ReadonlySet<State>;
}

const cache = new WeakMap<object, Kernels>();

export function kernelsOf({ rows }: Tables): Kernels {
  if (cache.has(rows)) return cache.get(rows)!;
  const items = rows.map((): Kernel[] => []);
  const entries = rows.map(() => new Set<Term>());
  const sources = rows.map((): State[] => []);
  const work: [State, Kernel][] = [];
  rows.forEach((row, state) => {
    eachEdge(row, (term, target) => {
      entries[target].add(term);
      if (sources[target].at(-1) !== state) sources[target].push(state);
    });
    for (const { rule, depth } of reductionsOf(row))
      if (depth) work.push([state, { rule, dot: depth, left: 0 }]);
  });
  // Breadth first, so an item is first met with its fewest parts left.
  for (const [state, item] of work) {
    const { rule, dot, left } = item;
    if (items[state].some((other) => other.rule === rule && other.dot === dot)) continue;
    items[state].push(item);
    if (dot > 1)
      for (const source of sources[state]) work.push([source, { rule, dot: dot - 1, left: left + 1 }]);
  }
  const inTop = new Set(rows.flatMap((row, state) => (row.accepting ? state : [])));
  for (const state of inTop) for (const source of sources[state]) inTop.add(source);
  cache.set(rows, { items, entries, inTop });
  return { items, entries, inTop };
}

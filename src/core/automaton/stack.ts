// The parse stack of our interpreter.

import type { State } from "./tables.js";

/** An immutable parse stack, represented by its top cell. Stacks that split share their lower cells. */
export interface Stack {
  readonly state: State;
  readonly below: Stack | null;
  /** The number of cells below this one. */
  readonly depth: number;
  /** Where the cell's text starts. The caller decides whether this counts characters or tokens. */
  readonly start: number;
  /** A hash of all the stack's states, so that different stacks can be distinguished quickly. */
  readonly hash: number;
}

export function push(below: Stack | null, state: State, start: number): Stack {
  const hash = (Math.imul(below?.hash ?? 0, 0x01000193) + state + 1) & 0x3fffffff;
  return { state, below, depth: below ? below.depth + 1 : 0, start, hash };
}

export function pop(stack: Stack, count: number): Stack | null {
  let cell: Stack | null = stack;
  for (let i = 0; i < count && cell; i++) cell = cell.below;
  return cell;
}

export function sameStates(a: Stack | null, b: Stack | null): boolean {
  for (; a !== b; a = a.below, b = b.below)
    if (!a || !b || a.hash !== b.hash || a.state !== b.state) return false;
  return true;
}

/** Drops each value whose stack has the same states as an earlier one's. */
export function distinctStacks<T extends { stack: Stack }>(values: readonly T[]): T[] {
  const byHash = new Map<number, Stack[]>();
  return values.filter(({ stack }) => {
    const seen = byHash.get(stack.hash) ?? [];
    return !seen.some((other) => sameStates(stack, other)) && byHash.set(stack.hash, [...seen, stack]);
  });
}

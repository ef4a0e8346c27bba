// When a grammar is too large, and which rule is to blame. The limits count work, not time or bytes, so a grammar gets
// the same answer on every machine. They lie far beyond the largest published grammars.

import type { Canonical } from "./canonical.js";
import type { Term } from "./generator.js";

/** For one sequence. All rules together may have twice as many. */
export const MAX_PRODUCTIONS = 200_000;
/** In words of memory, roughly. */
const MAX_SIZE = 100_000_000;
const WORDS = { state: 24, shape: 200, slot: 10 };

const CURE =
  "Each `?`, `*` or nested `|` in a sequence multiplies its choices. " +
  'Move some parts into rules of their own, as `maybeA { "a"? }`, or repeat a choice, as `("a" | "b")*`.';

const count = (number: number): string => number.toLocaleString("en");

export function tooManyProductions(name: string): string {
  return `The rule ${name} has too many choices: the grammar would have over ${count(MAX_PRODUCTIONS)}.\n${CURE}`;
}

export function isTooLarge({ count, targets, shapes }: Canonical): boolean {
  return (
    count * WORDS.state + targets.length + shapes.all.length * WORDS.shape + shapes.size * WORDS.slot >
    MAX_SIZE
  );
}

/**
 * The rule that can be half read in the most ways. Those multiply the states of the rules inside it, so most states
 * may belong to an innocent one, such as `expression`.
 */
export function culpritOf({ shapes, rules }: Canonical): Term {
  const ways = new Map<Term, number>();
  for (const { slots } of shapes.cores)
    for (const rule of new Set(slots.map(({ item }) => rules.production[item].name)))
      ways.set(rule, (ways.get(rule) ?? 0) + 1);
  return [...ways].sort((a, b) => b[1] - a[1])[0][0];
}

export function tooManyStates(name: string, states: number): string {
  return (
    `The rule ${name} makes the parser too large: it has ${count(states)} states, and is still growing. ` +
    `The parser needs a state for each way in which it can be part of the way through that rule.\n${CURE}`
  );
}

// Finds the *clashes*: the pairs of overlapping tokens that the generator reports as errors.

import type { Term } from "../../tables/generator.js";
import type { Tokenizer } from "./tokenizer.js";

export interface Clash {
  readonly tokenizer: Tokenizer;
  readonly tokens: readonly Term[];
}

/** Returns the fault key of a clash. An edited grammar that still has the clash gives the same key. */
export const clashKey = (tokens: readonly Term[]): string =>
  `overlap ${tokens.map(({ name }) => name).sort()}`;

/**
 * Finds the clashes. Releases of the generator differ in which pairs clash, so its error messages in `faults` decide.
 */
export function clashesOf(tokenizers: readonly Tokenizer[], faults: readonly string[]): Clash[] {
  const words = faults.join("\n");
  const isNamed = (a: Term, b: Term): boolean =>
    words.includes(`Overlapping tokens ${a.name} and ${b.name} used in`);
  if (!words) return [];
  return tokenizers.flatMap((tokenizer, i) => {
    const pairs = [...tokenizer.compiled.pairs, ...(tokenizer.block.explicitConflicts ?? [])];
    // In a local block (`i > 0`) every overlap without a precedence is an error, but the generator names only the
    // first.
    const clashing = pairs.filter(({ a, b }) =>
      i ? !tokenizer.ranks(a, b) : isNamed(a, b) || isNamed(b, a),
    );
    const distinct = new Map(
      clashing.map(({ a, b }) => [`${[a.id, b.id].sort()}`, [a, b].sort((x, y) => x.hash - y.hash)]),
    );
    return [...distinct.values()].map((tokens) => ({ tokenizer, tokens }));
  });
}

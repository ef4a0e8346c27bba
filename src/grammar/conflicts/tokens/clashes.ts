// Finds the *clashes*: the pairs of overlapping tokens that the generator reports as errors. For each
// clash, it can also find a text that shows the overlap.

import type { GeneratorTerm } from "../../tables/generator.js";
import type { Tokenizer } from "./tokenizer.js";

export interface TokenClash {
  readonly tokenizer: Tokenizer;
  readonly tokens: readonly GeneratorTerm[];
}

/** Returns the fault key of a clash. An edited grammar that still has the clash gives the same key. */
export const clashKey = (tokens: readonly GeneratorTerm[]): string =>
  `overlap ${tokens.map(({ name }) => name).sort()}`;

/**
 * Finds the clashes. Releases of the generator differ in which pairs clash, so its error messages in `faults` decide.
 */
export function clashesOf(tokenizers: readonly Tokenizer[], faults: readonly string[]): TokenClash[] {
  const words = faults.join("\n");
  const isNamed = (a: GeneratorTerm, b: GeneratorTerm): boolean =>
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

/** Two overlapping tokens, with a text that shows the overlap. */
export interface Overlap {
  readonly tokenizer: Tokenizer;
  readonly short: GeneratorTerm;
  readonly long: GeneratorTerm;
  /**
   * `long` matches this text, and `short` matches its first `shared` characters. The text is empty if the tokens
   * overlap only because a `@conflict` says so.
   */
  readonly text: string;
  readonly shared: number;
}

/**
 * Finds a text that both tokens match. If there is none, it finds a text of one token that starts with a text of the
 * other.
 */
export function overlapOf(tokenizer: Tokenizer, a: GeneratorTerm, b: GeneratorTerm): Overlap {
  const paths = [...tokenizer.pathsFrom(tokenizer.start)];
  const same = paths.find(([{ accepting }]) => accepting.includes(a) && accepting.includes(b))?.[1];
  if (same) return { tokenizer, short: a, long: b, text: same, shared: same.length };
  for (const [state, start] of paths)
    for (const [short, long] of [
      [a, b],
      [b, a],
    ]) {
      if (!state.accepting.includes(short)) continue;
      const rest = [...tokenizer.pathsFrom(state)].find(([{ accepting }]) => accepting.includes(long));
      if (rest) return { tokenizer, short, long, text: start + rest[1], shared: start.length };
    }
  return { tokenizer, short: a, long: b, text: "", shared: 0 };
}

// Finds token precedences that form a cycle. Before release 1.8.1, the generator may loop for ever on such a cycle.

import type { GeneratorTerm } from "../../tables/generator.js";
import type { TokenBlock, TokenPair } from "../source/generator.js";

/**
 * Returns the tokens that cannot be put in order, because they lie in a cycle of precedences or below one. If both
 * tokens of a `soft` pair have a precedence, the longer token must come first.
 */
export function unrankable(
  { precedenceRelations }: TokenBlock,
  pairs: readonly TokenPair[],
): GeneratorTerm[] {
  const above = new Map(precedenceRelations.map(({ term, after }) => [term, [...after]]));
  for (const { a, b, soft = 0 } of pairs) {
    const [longer, shorter] = soft < 0 ? [b, a] : [a, b];
    if (soft && above.has(longer)) above.get(shorter)?.push(longer);
  }
  for (let left = Infinity; above.size < left;) {
    left = above.size;
    for (const [term, others] of above) if (!others.some((other) => above.has(other))) above.delete(term);
  }
  return [...above.keys()];
}

// Finds token precedences that go round in a circle. Before 1.8.1, the generator may never return from them.

import type { Term } from "../../tables/generator.js";
import type { TokenBlock, TokenPair } from "../source/generator.js";

/** The tokens that no order has a place for. Of two ranked tokens in a `soft` pair, the longer must come first. */
export function unrankable({ precedenceRelations }: TokenBlock, pairs: readonly TokenPair[]): Term[] {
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

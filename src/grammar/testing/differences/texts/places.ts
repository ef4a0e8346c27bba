// The places of a grammar at which mutations are made. Each is a production together with a short text that uses it.

import type { Derivation } from "../../../../core/automaton/derivation.js";
import type { Production } from "../../../../core/automaton/items.js";
import { groupBy } from "../../../../core/text/groups.js";
import { shuffled } from "../../random.js";
import type { RandomSource } from "../../random.js";
import type { MutationCorpus, TermUse } from "./corpus.js";

export interface ProductionUse extends TermUse {
  readonly production: Production;
  /** The derivation of each part. */
  readonly parts: readonly Derivation[];
}

/** A part of a production, or the gap before that part. */
export interface PartUse extends ProductionUse {
  readonly index: number;
}

/** Whether this is the production `r -> r r` that Lezer makes for a repeat. The author never wrote it. */
export const joinsOfRepeat = ({ rule, parts }: Production): boolean =>
  parts.length === 2 && parts[0] === rule && parts[1] === rule;

/** Returns a use of each production that the corpus has, in random order. */
export function productionUses(
  corpus: MutationCorpus,
  productions: Iterable<Production>,
  random: RandomSource,
): ProductionUse[] {
  return shuffled(productions, random).flatMap((production) => {
    const use = corpus.uses.get(production);
    return use ? [{ ...use, production, parts: use.node.children! }] : [];
  });
}

/** Returns each part of each use. With `withEnd`, it also returns the gap after the last part. */
export function partUses(uses: readonly ProductionUse[], withEnd = false): PartUse[] {
  return uses.flatMap((use) =>
    Array.from({ length: use.parts.length + +withEnd }, (_, index) => ({ ...use, index })),
  );
}

/**
 * Keeps the shortest use for each key. Lezer expands `a b? c?` to four productions, and a mutation at `a` need not be
 * made in all four.
 */
export function onePerKey<T extends TermUse>(uses: readonly T[], keyOf: (use: T) => unknown): T[] {
  return [...groupBy(uses, keyOf).values()].map((same) =>
    same.reduce((best, use) => (use.text.length < best.text.length ? use : best)),
  );
}

// Finds the production of a derivation.

import type { Derivation } from "../../../core/automaton/derivation.js";
import type { Grammar } from "../../../core/automaton/grammar.js";
import type { Production } from "../../../core/automaton/items.js";

const byTerms = new WeakMap<Grammar, Map<string, Production>>();

/** Returns the production that a derivation used, or undefined for a token. */
export function productionOf(grammar: Grammar, { term, children }: Derivation): Production | undefined {
  if (!children) return undefined;
  if (!byTerms.has(grammar)) {
    const lastFirst = grammar.items.productions.toReversed();
    byTerms.set(grammar, new Map(lastFirst.map((each) => [[each.rule, ...each.parts].join(), each])));
  }
  let key = String(term);
  for (const child of children) key += `,${child.term}`;
  return byTerms.get(grammar)!.get(key);
}

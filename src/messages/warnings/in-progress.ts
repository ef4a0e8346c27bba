// Finds the constructs that the parser is in the middle of, given its stack.
//
// The top state has only the items of the innermost rules. To find the rules around them, we pretend to reduce each
// rule, and read the items of the state that the parser would then be in.

import type { Grammar } from "../../core/automaton/grammar.js";
import type { Item } from "../../core/automaton/items.js";
import { pop, push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Term } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/item-ranking.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isCapitalised } from "../../core/text/characters.js";
import { preferring } from "../../core/text/groups.js";
import type { Witness } from "./witnesses.js";

/**
 * Whether an item is complete, or has read more than its first part. Other items count only if there is no such item.
 * For example, the `a` of `(a` could become the start of a call, but the text is not in a call.
 */
const hasClearlyBegun = ({ parts, dot }: Item): boolean => dot > 1 || dot === parts.length;

/** Returns the items that are in progress on a stack, the innermost first. */
export function itemsInProgress(grammar: Grammar, top: Stack): Item[] {
  const isNotExtension = (item: Item): boolean => !onlyExtends(grammar, item);
  const found = preferring(grammar.items.of(top.state), isNotExtension).map((item) => ({ item, stack: top }));
  const seen = new Set<string>();
  // The loop also visits the items that it adds.
  for (const { item, stack } of found) {
    const below = pop(stack, item.dot);
    const afterReduction = below ? grammar.automaton.rows[below.state].gotos.get(item.rule) : undefined;
    const key = `${below?.depth} ${item.rule}`;
    if (afterReduction === undefined || seen.has(key)) continue;
    seen.add(key);
    const parents = grammar.items.of(afterReduction).filter(({ parts, dot }) => parts[dot - 1] === item.rule);
    for (const parent of preferring(preferring(parents, isNotExtension), hasClearlyBegun))
      found.push({ item: parent, stack: push(below, afterReduction, 0) });
  }
  return found.map(({ item }) => item);
}

/**
 * Whether one of `wanted` is a remaining part of a construct that is in progress at the error, or can start such a
 * part.
 */
export function comesLater(grammar: Grammar, { closed }: Witness, wanted: readonly Term[]): boolean {
  const terms = termsOf(grammar);
  const remainingParts = closed
    .flatMap(({ stack }) => itemsInProgress(grammar, stack))
    .flatMap(({ parts, dot }) => parts.slice(dot));
  const isNode = (rule: Term): boolean => isCapitalised(grammar.automaton.nodeNames[rule] ?? "");
  // Look inside the remaining parts, but not inside the nodes nested in them. So the `end` of a block that is still to
  // come counts, but the later tokens of the statements in that block do not.
  const laterTerms = terms.within(remainingParts, (rule) => !isNode(rule) || remainingParts.includes(rule));
  return [...laterTerms].some(
    (term) => wanted.includes(term) || terms.first([term]).some((token) => wanted.includes(token)),
  );
}

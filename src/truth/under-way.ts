// The items that a stack may be in the middle of.

import type { Grammar } from "../automaton/grammar.js";
import type { Item } from "../automaton/items.js";
import { pop, push } from "../automaton/stack.js";
import type { Stack } from "../automaton/stack.js";
import { onlyExtends } from "../automaton/telling.js";

/** Those that pass, or all if none does. */
function preferring(items: readonly Item[], test: (item: Item) => boolean): readonly Item[] {
  return items.some(test) ? items.filter(test) : items;
}

/** What a rule may yet grow into counts only where it must: `(a` may become the start of a call, but is in none. */
const isBegun = ({ parts, dot }: Item): boolean => dot > 1 || dot === parts.length;

/** The innermost first. */
export function itemsUnderWay(grammar: Grammar, top: Stack): Item[] {
  const isNoExtension = (item: Item): boolean => !onlyExtends(grammar, item);
  const work = preferring(grammar.items.of(top.state), isNoExtension).map((item) => ({ item, stack: top }));
  const seen = new Set<string>();
  for (const { item, stack } of work) {
    const base = pop(stack, item.dot);
    const target = base ? grammar.automaton.rows[base.state].gotos.get(item.rule) : undefined;
    const key = `${base?.depth} ${item.rule}`;
    if (target === undefined || seen.has(key)) continue;
    seen.add(key);
    const parents = grammar.items.of(target).filter(({ parts, dot }) => parts[dot - 1] === item.rule);
    for (const parent of preferring(preferring(parents, isNoExtension), isBegun))
      work.push({ item: parent, stack: push(base, target, 0) });
  }
  return work.map(({ item }) => item);
}

// The items that a stack may be in the middle of.

import type { Grammar } from "../../core/automaton/grammar.js";
import type { Item } from "../../core/automaton/items.js";
import { pop, push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Term } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/telling.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isCapitalised } from "../../core/text/characters.js";
import { preferring } from "../../core/text/groups.js";
import type { Witness } from "./witnesses.js";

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

/** Whether one of `wanted` is a later part of a construct that is under way, or starts one. */
export function comesLater(grammar: Grammar, { closed }: Witness, wanted: readonly Term[]): boolean {
  const terms = termsOf(grammar);
  const rests = closed
    .flatMap(({ stack }) => itemsUnderWay(grammar, stack))
    .flatMap(({ parts, dot }) => parts.slice(dot));
  const isHelper = (rule: Term): boolean => !isCapitalised(grammar.automaton.nodeNames[rule] ?? "");
  // The `end` of a block that is still to come, but nothing of the statements in it.
  const ahead = terms.within(rests, (rule) => isHelper(rule) || rests.includes(rule));
  return [...ahead].some(
    (part) => wanted.includes(part) || terms.first([part]).some((token) => wanted.includes(token)),
  );
}

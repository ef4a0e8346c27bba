// The nodes around an error. With several stacks, a node counts only if they agree on it.

import { enclosingNodes } from "../../core/automaton/enclosing.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Rule, Token } from "../../core/automaton/tables.js";
import { startsAsWord } from "../../core/text/characters.js";
import type { Lexicon } from "./lexicon.js";
import type { Site } from "./site.js";

/** The nodes around a closed stack, out to its place. None where the messages have no use for places. */
export function nodesToPlace({ automaton, facts }: Lexicon, stack: Stack): string[] {
  const level = facts?.levels?.[stack.state];
  return level === undefined ? [] : enclosingNodes(automaton, stack, level + 1).map(({ name }) => name);
}

function agreed(rules: readonly (Rule | undefined)[]): Rule | undefined {
  return rules.every((rule) => rule === rules[0]) ? rules[0] : undefined;
}

/** Not the top rule. */
export function innermostNode({ lexicon, closed }: Site): Rule | undefined {
  return agreed(closed.map((stack) => enclosingNodes(lexicon.automaton, stack, 1)[0].rule));
}

function isEnteredOnKeyword(lexicon: Lexicon, { state }: Stack): boolean {
  return [...kernelsOf(lexicon.automaton).entries[state]].every(
    (term) => lexicon.isLiteral(term as Token) && startsAsWord(lexicon.texts.get(term as Token) ?? ""),
  );
}

/** Whether several rules have `part` after their start. */
function isShared({ automaton }: Lexicon, part: Rule): boolean {
  const targets = new Set(automaton.rows.flatMap(({ gotos }) => gotos.get(part) ?? []));
  const items = [...targets].flatMap((target) => kernelsOf(automaton).items[target]);
  return new Set(items.flatMap(({ rule, dot }) => (dot > 1 ? rule : []))).size > 1;
}

/**
 * The construct that `part` is a fixed part of here, where that tells a reader something: other constructs have such a
 * part too, and this one starts with a keyword. So it is `while` for a condition, and nothing for a call's arguments.
 */
export function wholeOf({ lexicon, closed }: Site, part: Rule): Rule | undefined {
  const { automaton } = lexicon;
  const wholes = closed.map((stack) => {
    const [inner, outer] = enclosingNodes(automaton, stack, 2);
    if (inner.rule !== part || !outer.first || !isEnteredOnKeyword(lexicon, outer.first)) return undefined;
    const target = automaton.rows[inner.first!.below!.state].gotos.get(part)!;
    return kernelsOf(automaton).items[target].every(({ dot }) => dot > 1) ? outer.rule : undefined;
  });
  const whole = agreed(wholes);
  return whole && isShared(lexicon, part) ? whole : undefined;
}

// Finds the syntax nodes that enclose an error. They choose between written messages that have `@in`, and they let an
// automatic message name the construct. If the parse has several stacks, a node is named only if they all agree on it.

import { enclosingNodes } from "../../core/automaton/enclosing.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Rule, Token } from "../../core/automaton/tables.js";
import { startsAsWord } from "../../core/text/characters.js";
import type { Lexicon } from "./lexicon.js";
import type { SiteFacts } from "./site-facts.js";

/**
 * Returns the names of the nodes around an error, from the innermost node out to the error's place. The place is the
 * innermost enclosing node that can differ between errors in the same state. `stack` must have had its closing
 * reductions. The result is empty if the messages do not use places in this state.
 */
export function nodesToPlace({ automaton, facts }: Lexicon, stack: Stack): string[] {
  const level = facts?.levels?.[stack.state];
  return level === undefined ? [] : enclosingNodes(automaton, stack, level + 1).map(({ name }) => name);
}

/** Returns the rule that all stacks have given, or undefined if they disagree. */
function unanimous(rules: readonly (Rule | undefined)[]): Rule | undefined {
  return rules.every((rule) => rule === rules[0]) ? rules[0] : undefined;
}

/** Returns the rule of the innermost node around the error, unless that is the top rule. */
export function innermostNode({ lexicon, closed }: SiteFacts): Rule | undefined {
  return unanimous(closed.map((stack) => enclosingNodes(lexicon.automaton, stack, 1)[0].rule));
}

/** Whether a stack cell holds a keyword, which is so if only keywords lead into its state. */
function holdsKeyword(lexicon: Lexicon, { state }: Stack): boolean {
  return [...kernelsOf(lexicon.automaton).entries[state]].every(
    (term) => lexicon.isLiteral(term as Token) && startsAsWord(lexicon.texts.get(term as Token) ?? ""),
  );
}

/** Whether several rules use `part` somewhere after their first part. */
function isUsedBySeveralRules({ automaton }: Lexicon, part: Rule): boolean {
  const statesAfterPart = new Set(automaton.rows.flatMap(({ gotos }) => gotos.get(part) ?? []));
  const items = [...statesAfterPart].flatMap((state) => kernelsOf(automaton).items[state]);
  const users = new Set(items.flatMap(({ rule, dot }) => (dot > 1 ? rule : [])));
  return users.size > 1;
}

/**
 * Returns the construct that `part`, the innermost node around the error, is a fixed part of. It does so only where
 * that helps a reader: other constructs must have such a part too, and this construct must start with a keyword. So it
 * returns the `while` statement for a loop's condition, and nothing for the arguments of a call.
 */
export function constructOwning({ lexicon, closed }: SiteFacts, part: Rule): Rule | undefined {
  const { automaton } = lexicon;
  const ownerByStack = closed.map((stack) => {
    const [inner, outer] = enclosingNodes(automaton, stack, 2);
    if (inner.rule !== part || !outer.first || !holdsKeyword(lexicon, outer.first)) return undefined;
    const stateAfterPart = automaton.rows[inner.first!.below!.state].gotos.get(part)!;
    // A part that could also be the start of another rule is not a fixed part of the outer node.
    const isFixedPart = kernelsOf(automaton).items[stateAfterPart].every(({ dot }) => dot > 1);
    return isFixedPart ? outer.rule : undefined;
  });
  const owner = unanimous(ownerByStack);
  return owner && isUsedBySeveralRules(lexicon, part) ? owner : undefined;
}

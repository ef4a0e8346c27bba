// Runs a conflict's example on the edited grammar, and says what that makes of it.

import { steadyName } from "../disputes.js";
import { tokensIn } from "../examples/machine.js";
import { nodesOf } from "../examples/trees.js";
import type { Node } from "../examples/trees.js";
import type { Readings } from "../readings.js";
import type { Study } from "../study.js";
import { code } from "../words.js";

/** The grammar's other conflicts can give the example more trees than two. */
const MOST_PARSES = 32;

/** Equal for the same tree in two grammars that differ only in marks. */
function outlineOf(nodes: readonly Node[]): string {
  const isJoint = ({ term, children }: Node): boolean => term.repeated && children[0]?.term === term;
  const described = nodes
    .filter((node) => !isJoint(node))
    .map(({ term, from, to }) => `${steadyName(term)} ${from} ${to}`);
  return described.join("\n");
}

/** The outline of each tree that the text of one side gets. */
function outlinesAfter({ example }: Readings, side: number, after: Study): string[] {
  const machine = after.machine();
  const { rules } = machine;
  const numbers = new Map(rules.tokens.map(({ name }, number) => [name, number]));
  const tokens = tokensIn(example.actions[side]).map((token) =>
    numbers.get(example.machine.rules.tokens[token].name)!,
  );
  return machine
    .parse(example.start, tokens, MOST_PARSES)
    .map((actions) => outlineOf(nodesOf(rules, actions)));
}

/** Null if the edited grammar refuses what it should take. `splits` tells `~` marks from a choice. */
export function effectOf(readings: Readings | null, after: Study, splits: boolean): string | null {
  if (!readings || readings.example.machine.free) return "the generator then lets this place pass";
  const first = outlinesAfter(readings, 0, after);
  if (readings.isAmbiguous) {
    if (!first.length) return null;
    if (splits)
      return "the parser then follows both and keeps either tree, unless a `@dynamicPrecedence` decides";
    const kept = [0, 1].filter((side) => first.includes(outlineOf(readings.nodes[side])));
    if (kept.length === 2) return null;
    return kept.length
      ? readings.describe(kept[0])
      : "the example then gets a third tree, and neither of these";
  }
  const refused = [first, outlinesAfter(readings, 1, after)].flatMap(({ length }, side) =>
    length ? [] : side,
  );
  if (!refused.length)
    return splits
      ? "the parser then follows both until one fails, and takes both texts"
      : "the parser then takes both texts";
  return splits || refused.length === 2
    ? null
    : `${code(readings.spelled[refused[0]].text)} is then a syntax error`;
}

// Runs a conflict's example on the edited grammar, and says what that makes of it.

import { steadyName } from "../disputes.js";
import { tokensIn } from "../examples/machine.js";
import type { Action } from "../examples/machine.js";
import { nodesOf } from "../examples/trees.js";
import type { Node } from "../examples/trees.js";
import type { Readings } from "../readings.js";
import type { Study } from "../study.js";
import { code } from "../words.js";

/** Equal for the same tree in two grammars that differ only in marks. */
function outlineOf(nodes: readonly Node[]): string {
  const isJoint = ({ term, children }: Node): boolean => term.repeated && children[0]?.term === term;
  const described = nodes
    .filter((node) => !isJoint(node))
    .map(({ term, from, to }) => `${steadyName(term)} ${from} ${to}`);
  return described.join("\n");
}

/** The outline of each tree that the edited grammar gives to the text of a parse. */
function outlinesAfter({ example }: Readings, parse: readonly Action[], after: Study): string[] {
  const machine = after.machine();
  const { rules } = machine;
  const numbers = new Map(rules.tokens.map(({ name }, number) => [name, number]));
  const tokens = tokensIn(parse).map((token) => numbers.get(example.machine.rules.tokens[token].name)!);
  return machine.parse(example.start, tokens).map((actions) => outlineOf(nodesOf(rules, actions)));
}

function effectOnOneText(readings: Readings, after: Study, splits: boolean): string | null {
  const outlines = outlinesAfter(readings, readings.example.actions[0], after);
  if (!outlines.length) return null;
  if (splits)
    return "the parser then follows both and keeps either tree, unless a `@dynamicPrecedence` decides";
  const kept = [0, 1].filter((side) => outlines.includes(outlineOf(readings.nodes[side])));
  if (!kept.length) return "the example then gets a third tree, and neither of these";
  if (kept.length === 2) return null;
  const lost = readings
    .textsOnlyFor(1 - kept[0])
    .find(({ actions }) => !outlinesAfter(readings, actions, after).length);
  return readings.describe(kept[0]) + (lost ? `, but ${code(lost.text)} becomes a syntax error` : "");
}

function effectOnTwoTexts(readings: Readings, after: Study, splits: boolean): string | null {
  const { example, spelled } = readings;
  const lost = spelled.filter((_, side) => !outlinesAfter(readings, example.actions[side], after).length);
  if (!lost.length)
    return `the parser then ${splits ? "follows both until one fails, and " : ""}takes both texts`;
  return splits || lost.length === 2 ? null : `${code(lost[0].text)} then becomes a syntax error`;
}

/** Null if the edited grammar refuses what it should take. `splits` tells `~` marks from a choice. */
export function effectOf(readings: Readings | null, after: Study, splits: boolean): string | null {
  if (!readings || readings.example.machine.free) return "the generator then lets this place pass";
  return (readings.isAmbiguous ? effectOnOneText : effectOnTwoTexts)(readings, after, splits);
}

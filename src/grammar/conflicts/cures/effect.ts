// Runs the example of a conflict on the edited grammar, and describes the result for the label of a cure.

import { stableName } from "../action-conflicts.js";
import { tokensIn } from "../examples/machine.js";
import type { CompleteParse } from "../examples/finder.js";
import { nodesOf } from "../examples/trees.js";
import type { DerivationNode } from "../examples/trees.js";
import type { CureEffect } from "../fault.js";
import type { Readings } from "../readings.js";
import type { GrammarAnalysis } from "../analysis.js";
import { code } from "../phrases.js";

/** Returns a string that identifies a tree. It is the same in two grammars that differ only in markers. */
function outlineOf(nodes: readonly DerivationNode[]): string {
  const isJoint = ({ term, children }: DerivationNode): boolean =>
    term.repeated && children[0]?.term === term;
  const described = nodes
    .filter((node) => !isJoint(node))
    .map(({ term, from, to }) => `${stableName(term)} ${from} ${to}`);
  return described.join("\n");
}

/** Parses the tokens of a parse with the edited grammar, and returns the outline of each tree that they get. */
function outlinesAfter(
  { example }: Readings,
  { start, actions }: CompleteParse,
  after: GrammarAnalysis,
): string[] {
  const machine = after.machine();
  const { rules } = machine;
  const numbers = new Map(rules.tokens.map(({ name }, number) => [name, number]));
  const tokens = tokensIn(actions).map((token) => numbers.get(example.machine.rules.tokens[token].name)!);
  return machine.parse(start, tokens).map((parseActions) => outlineOf(nodesOf(rules, parseActions)));
}

const parseOf = ({ example }: Readings, side: number): CompleteParse => ({
  start: example.start,
  actions: example.actions[side],
});

/** Returns the effect of a cure that picks one choice. If the cure makes another text invalid, the effect says so. */
function withLoss(readings: Readings, after: GrammarAnalysis, description: string): CureEffect {
  for (const parse of readings.textsAtStake(after)) {
    if (outlinesAfter(readings, parse, after).length) continue;
    const isLastResort = tokensIn(parse.actions).length < tokensIn(readings.example.actions[0]).length;
    return {
      description: `${description}, but ${code(parse.text)} becomes a syntax error`,
      isUnsafe: true,
      isLastResort,
    };
  }
  return { description };
}

function effectOnOneText(readings: Readings, after: GrammarAnalysis, splits: boolean): CureEffect | null {
  const outlines = outlinesAfter(readings, parseOf(readings, 0), after);
  if (!outlines.length) return null;
  if (splits)
    return {
      description:
        "the parser then follows both and keeps either tree, unless a `@dynamicPrecedence` decides",
    };
  const kept = [0, 1].filter((side) => outlines.includes(outlineOf(readings.nodes[side])));
  if (kept.length === 2) return null;
  const description = kept.length
    ? readings.describe(kept[0])
    : "the example then gets a third tree, and neither of these";
  return withLoss(readings, after, description);
}

function effectOnTwoTexts(readings: Readings, after: GrammarAnalysis, splits: boolean): CureEffect | null {
  const lost = readings.rendered.filter(
    (_, side) => !outlinesAfter(readings, parseOf(readings, side), after).length,
  );
  if (!lost.length)
    return splits
      ? { description: "the parser then follows both until one fails, and takes both texts" }
      : withLoss(readings, after, "the parser then takes both texts");
  return splits || lost.length === 2
    ? null
    : { description: `${code(lost[0].text)} then becomes a syntax error`, isUnsafe: true };
}

/**
 * Returns the effect of a candidate cure, or null if the edited grammar does not treat the example as it should.
 * `splits` is true for `~` markers, which keep both choices, and false for a cure that picks one choice.
 */
export function effectOfCure(
  readings: Readings | null,
  after: GrammarAnalysis,
  splits: boolean,
): CureEffect | null {
  if (!readings || readings.example.machine.ignoresPrecedence)
    return { description: "the generator then lets this place pass" };
  return (readings.isAmbiguous ? effectOnOneText : effectOnTwoTexts)(readings, after, splits);
}

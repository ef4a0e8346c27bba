// Explains the generator's error "Inconsistent skip sets". It arises where two rules read the same text, and then
// disagree about which `@skip` applies after that text.

import type { GeneratorTerm } from "../tables/generator.js";
import { NONE } from "../tables/numbering.js";
import { skipAt } from "../tables/shapes.js";
import type { ShapeItem } from "../tables/shapes.js";
import { stableName } from "./action-conflicts.js";
import type { ExplainedFault, GrammarFault } from "./fault.js";
import { linkedGroups } from "./linked.js";
import { problem } from "./problem.js";
import type { LabelledSpan } from "./problem.js";
import type { GrammarAnalysis } from "./analysis.js";
import { code } from "./phrases.js";

/** Two items of one kernel that have different skip sets, with their rules and the states that have that kernel. */
interface SkipClash {
  readonly states: readonly number[];
  readonly shapeItems: readonly ShapeItem[];
  readonly rules: readonly GeneratorTerm[];
}

function clashesOf({ draft: { automaton } }: GrammarAnalysis): SkipClash[] {
  const { rules, shapes } = automaton;
  const statesByCore = new Map(
    shapes.cores.filter(({ skipsAgree }) => !skipsAgree).map((core) => [core, [] as number[]]),
  );
  if (statesByCore.size)
    for (let state = 0; state < automaton.count; state++)
      statesByCore.get(automaton.shapeOf(state).core)?.push(state);
  return [...statesByCore].map(([core, states]) => {
    const shapeItems = [
      core.shapeItems[0],
      core.shapeItems.find((shapeItem) => skipAt(rules, shapeItem) !== core.skip)!,
    ];
    return { states, shapeItems, rules: shapeItems.map(({ item }) => rules.production[item].name) };
  });
}

function labelFor({ draft, origins }: GrammarAnalysis, shapeItem: ShapeItem): LabelledSpan {
  const { rules } = draft.automaton;
  const production = rules.production[shapeItem.item];
  const body = origins.bodies.get(rules.skips.values[skipAt(rules, shapeItem)]);
  const skipped = `${body ? code(origins.quote(origins.spans.of(body))) : "nothing"} is skipped`;
  const [name, { alternative, uses }] = [code(origins.nameOf(production.name)), origins.of(production)[0]];
  return rules.next[shapeItem.item] === NONE
    ? { ...alternative, message: `${name} ends there, and in the rule around it ${skipped}.` }
    : { ...uses[rules.dot[shapeItem.item]].span, message: `${name} goes on, and in it ${skipped}.` };
}

function explain(analysis: GrammarAnalysis, clashes: readonly SkipClash[]): ExplainedFault {
  const { states, shapeItems, rules } = clashes[0];
  const example = analysis.textTo(states);
  const places = shapeItems.map((shapeItem) => labelFor(analysis, shapeItem));
  const [one, other] = rules.map((rule) => code(analysis.origins.nameOf(rule)));
  const isEnd = ({ item }: ShapeItem): boolean => analysis.draft.automaton.rules.next[item] === NONE;
  const where = example === null ? "At one place" : `After ${code(example)}`;
  const reason =
    one === other && isEnd(shapeItems[0]) !== isEnd(shapeItems[1])
      ? `${one} can end or go on, and what is skipped depends on which. Give it a last token that is always there, ` +
        "or let it skip what the rules around it skip."
      : `the parser can be in ${one === other ? `two uses of ${one}` : `${one} or in ${other}`}, which go on to skip different things. ` +
        "Put the rules, and those that use them, under one `@skip`, or let them start differently.";
  const message = `Inconsistent skip sets. ${where}, ${reason}`;
  return { problem: problem("skip", places[0], message, { example, places }), candidates: [] };
}

export function skipClashesOf(analysis: GrammarAnalysis): GrammarFault[] {
  return linkedGroups(clashesOf(analysis), ({ rules }) => rules).map((clashes) => ({
    keys: clashes.map(({ rules }) => `skip ${rules.map(stableName).sort()}`),
    explain: () => explain(analysis, clashes),
  }));
}

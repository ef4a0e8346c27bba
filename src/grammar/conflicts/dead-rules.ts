// Warns of rules that cannot work: rules that no text can finish, and rules that a precedence or a cut keeps the parser
// from reaching. It also collects the warnings of cycles.ts and textless.ts, where the parser may never end.

import { closureOf } from "../../core/automaton/terms.js";
import type { Canonical } from "../tables/canonical.js";
import type { GeneratorProduction, GeneratorTerm } from "../tables/generator.js";
import { NONE } from "../tables/numbering.js";
import { groupBy } from "../../core/text/groups.js";
import { cyclesOf } from "./cycles.js";
import { stableName } from "./action-conflicts.js";
import { eachMove } from "./examples/paths.js";
import type { GrammarFault } from "./fault.js";
import { problem } from "./problem.js";
import type { GrammarProblem } from "./problem.js";
import type { GrammarAnalysis } from "./analysis.js";
import { textlessCyclesOf } from "./textless.js";
import { code, listed } from "./phrases.js";

const partsOf = ({ rules }: GeneratorTerm): GeneratorTerm[] => rules.flatMap(({ parts }) => parts);

/**
 * Finds the productions that the parser can reduce, by a walk over the states that it can reach. The walk follows a
 * goto as soon as its rule is reduced in any state. So it can take a dead production for a live one, but never the
 * reverse.
 */
function takenProductions(automaton: Canonical): Set<GeneratorProduction> {
  const { tokenOf, terms, reduction, production } = automaton.rules;
  const taken = new Set<GeneratorProduction>();
  const isReached = new Uint8Array(automaton.count).fill(1, 0, automaton.starts.length);
  const work = [...automaton.starts.keys()];
  // By rule, the states that become reachable once that rule is reduced.
  const waiting = new Map<number, number[]>();
  const reach = (state: number): void => {
    if (!isReached[state]) work.push(state);
    isReached[state] = 1;
  };
  const isReduced = new Uint8Array(terms.length);
  const reduce = (item: number): void => {
    const { id } = production[item].name;
    taken.add(production[item]);
    if (!isReduced[id]) waiting.get(id)?.forEach(reach);
    isReduced[id] = 1;
  };
  const visit = (term: number, target: number, isLive: boolean): void => {
    if (!isLive || isReached[target]) return;
    if (tokenOf[term] !== NONE || isReduced[term]) reach(target);
    else if (!waiting.get(term)?.push(target)) waiting.set(term, [target]);
  };
  // A cure may let either side of a conflict win, so the reduction in a conflict counts as taken.
  for (const [{ conflicts }, { states }] of automaton.rows.unsettled)
    for (const [reducer] of conflicts) reduce(automaton.shapeOf(states[0]).finished[reducer].item);
  for (const state of work) {
    const { reductions } = automaton.rowOf(state);
    for (const { item } of automaton.shapeOf(state).finished)
      if (reductions.some((inRow) => inRow.reduction === reduction[item])) reduce(item);
    eachMove(automaton, state, visit);
  }
  return taken;
}

function warning(
  analysis: GrammarAnalysis,
  kind: GrammarProblem["kind"],
  rules: readonly GeneratorTerm[],
  message: string,
): GrammarFault {
  return {
    isWarning: true,
    keys: rules.map((rule) => `${kind} ${stableName(rule)}`),
    explain: () => ({
      problem: problem(kind, analysis.origins.definitionOf(rules[0]), message),
      candidates: [],
    }),
  };
}

/**
 * Warns of the `endless` rules, which no text can finish. It names only the rules that are to blame: the rules of a
 * cycle with no way out, and not the rules that merely use that cycle.
 */
function unfinished(analysis: GrammarAnalysis, endless: ReadonlySet<GeneratorTerm>): GrammarFault[] {
  const { origins } = analysis;
  const needs = new Map(
    [...endless].map((rule) => [
      rule,
      closureOf([rule], (needed) => partsOf(needed).filter((part) => endless.has(part))),
    ]),
  );
  const roots = [...endless].filter((rule) =>
    [...needs.get(rule)!].every((other) => needs.get(other)!.has(rule)),
  );
  const cycles = groupBy(roots, (rule) => Math.min(...[...needs.get(rule)!].map(({ id }) => id)));
  return [...cycles.values()].map((cycle) => {
    const rules = cycle.some(({ repeated }) => !repeated) ? cycle.filter(({ repeated }) => !repeated) : cycle;
    const names = listed(rules.map((rule) => code(origins.nameOf(rule))));
    const reason = rules[0].rules.length
      ? `every alternative needs ${rules.length > 1 ? "one of them" : "it"} again. Add an alternative that does not.`
      : "the generator has lost its alternatives, as it does when one inlined rule uses another. Take off an `@inline`.";
    return warning(analysis, "unfinished", rules, `No text can finish ${names}: ${reason}`);
  });
}

/**
 * Warns of rules that the grammar uses but the parser never reduces. It names only the outermost of these rules, and a
 * template only if all of its uses are dead. The generator itself warns of rules that nothing uses.
 */
function unreachable(
  analysis: GrammarAnalysis,
  used: ReadonlySet<GeneratorTerm>,
  endless: ReadonlySet<GeneratorTerm>,
  taken: ReadonlySet<GeneratorProduction>,
): GrammarFault[] {
  const { origins, draft } = analysis;
  const reduced = new Set([...draft.automaton.starts, ...[...taken].map(({ name }) => name)]);
  const usedByLive = new Set([...reduced].flatMap(partsOf));
  // If a rule is used only in productions that also need an endless rule, the endless rule is to blame instead.
  const couldFinish = new Set(
    [...reduced].flatMap(({ rules }) =>
      rules.flatMap(({ parts }) => (parts.some((part) => endless.has(part)) ? [] : parts)),
    ),
  );
  return [...groupBy(used, (rule) => origins.definitionOf(rule).from).values()]
    .filter(
      (rules) =>
        rules.every((rule) => !reduced.has(rule)) &&
        rules.some((rule) => usedByLive.has(rule) && couldFinish.has(rule)),
    )
    .map((rules) => {
      const name = code(origins.nameOf(rules[0]));
      const message = `No text can reach ${name}: wherever it could stand, a precedence or a cut has the parser take another way.`;
      return warning(analysis, "unreachable", rules, message);
    });
}

export function deadRulesOf(analysis: GrammarAnalysis): GrammarFault[] {
  const { ofTerm } = analysis.lengths();
  const used = new Set(
    [...closureOf(analysis.draft.automaton.starts, partsOf)].filter(({ terminal }) => !terminal),
  );
  const endless = new Set([...used].filter(({ id }) => ofTerm[id] === Infinity));
  const taken = takenProductions(analysis.draft.automaton);
  const cycles = cyclesOf(analysis, taken).map(({ rules, message }) =>
    warning(analysis, "cycle", rules, message),
  );
  return [
    ...unfinished(analysis, endless),
    ...unreachable(analysis, used, endless, taken),
    ...cycles,
    ...textlessCyclesOf(analysis, taken),
  ];
}

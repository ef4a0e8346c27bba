// Warns of rules that no text can finish, and of those that precedence keeps every text from.

import { closureOf } from "../automaton/terms.js";
import type { Canonical } from "../tables/canonical.js";
import type { Term } from "../tables/generator.js";
import { NONE } from "../tables/numbering.js";
import { groupBy } from "../text/groups.js";
import { steadyName } from "./disputes.js";
import { eachMove } from "./examples/paths.js";
import type { Fault } from "./fault.js";
import { problem } from "./problem.js";
import type { Problem } from "./problem.js";
import type { Study } from "./study.js";
import { code, listed } from "./words.js";

const partsOf = ({ rules }: Term): Term[] => rules.flatMap(({ parts }) => parts);

/** Counts a goto once its rule is reduced anywhere. So it can miss a dead rule, but never takes a live one for dead. */
function reducedRules(automaton: Canonical): Set<Term> {
  const { tokenOf, terms, reductions, production } = automaton.rules;
  const reduced = new Set(automaton.starts);
  const isReached = new Uint8Array(automaton.count).fill(1, 0, automaton.starts.length);
  const work = [...automaton.starts.keys()];
  const waiting = new Map<number, number[]>();
  const reach = (state: number): void => {
    if (!isReached[state]) work.push(state);
    isReached[state] = 1;
  };
  const isReduced = new Uint8Array(terms.length);
  const reduce = (rule: Term): void => {
    if (isReduced[rule.id]) return;
    isReduced[rule.id] = 1;
    reduced.add(rule);
    waiting.get(rule.id)?.forEach(reach);
  };
  const visit = (term: number, target: number, isLive: boolean): void => {
    if (!isLive || isReached[target]) return;
    if (tokenOf[term] !== NONE || isReduced[term]) reach(target);
    else if (!waiting.get(term)?.push(target)) waiting.set(term, [target]);
  };
  // Either side of a conflict may yet win.
  for (const [{ conflicts }, { states }] of automaton.rows.unsettled)
    for (const [reducer] of conflicts)
      reduce(production[automaton.shapeOf(states[0]).finished[reducer].item].name);
  for (const state of work) {
    for (const { reduction } of automaton.rowOf(state).reductions) reduce(reductions[reduction].name);
    eachMove(automaton, state, visit);
  }
  return reduced;
}

function warning(study: Study, kind: Problem["kind"], rules: readonly Term[], message: string): Fault {
  return {
    isWarning: true,
    keys: rules.map((rule) => `${kind} ${steadyName(rule)}`),
    explain: () => ({ problem: problem(kind, study.origins.definitionOf(rules[0]), message), plans: [] }),
  };
}

/** Only those that are to blame: the rules of a cycle with no way out, not those that use it. */
function unfinished(study: Study, endless: ReadonlySet<Term>): Fault[] {
  const { origins } = study;
  const needs = new Map(
    [...endless].map((rule) => [
      rule,
      closureOf([rule], (own) => partsOf(own).filter((part) => endless.has(part))),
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
    return warning(study, "unfinished", rules, `No text can finish ${names}: ${reason}`);
  });
}

/** Only the outermost. A template counts if all of its uses are dead. The generator warns of rules that nothing uses. */
function unreachable(study: Study, used: ReadonlySet<Term>, endless: ReadonlySet<Term>): Fault[] {
  const { origins, draft } = study;
  const reduced = reducedRules(draft.automaton);
  const usedByLive = new Set([...reduced].flatMap(partsOf));
  // A rule that only stands beside an endless one is dead for that reason.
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
      return warning(study, "unreachable", rules, message);
    });
}

export function deadRulesOf(study: Study): Fault[] {
  const { ofTerm } = study.lengths();
  const used = new Set(
    [...closureOf(study.draft.automaton.starts, partsOf)].filter(({ terminal }) => !terminal),
  );
  const endless = new Set([...used].filter(({ id }) => ofTerm[id] === Infinity));
  return [...unfinished(study, endless), ...unreachable(study, used, endless)];
}

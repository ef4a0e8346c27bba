// Checks a grammar's text: finds its faults, explains each, and keeps the cures that a rebuild confirms.

import { Lines } from "../text/lines.js";
import { precedencesOf } from "./cures/edits.js";
import type { Drafter, DraftOptions } from "./draft.js";
import type { Explained, Fault, Plan } from "./fault.js";
import { errorsOf, warningsOf } from "./faults.js";
import type { Cure, Problem, Report } from "./problem.js";
import { Study } from "./study.js";
import { Trials } from "./trials.js";
import { listed } from "./words.js";

/**
 * Each cure costs a rebuild. Every problem may have `first` of them to find one cure. More are tried until there have
 * been `spare` in all, and as many again as fit in `states`, since a small grammar is rebuilt in no time. Any rebuild
 * costs as much as `overhead` states.
 */
const REBUILDS = { first: 6, spare: 4, states: 20_000, overhead: 500 };

export interface CheckOptions extends DraftOptions {
  /** Texts for tokens that have none of their own, by name. */
  readonly examples?: ReadonlyMap<string, string>;
}

interface Case extends Explained {
  /** Its own comes first. */
  readonly faults: readonly Fault[];
}

function distinct(plans: readonly Plan[]): Plan[] {
  const edits = plans.map(({ changes }) => JSON.stringify(changes));
  return plans.filter(({ changes }, i) => changes.length && edits.indexOf(edits[i]) === i);
}

/** Two rules that start alike can cause many problems. If one cut removes them, they are one. */
function joinByCure(text: string, cases: readonly Case[], trials: Trials): readonly Case[] {
  const errors = cases.filter(({ faults }) => !faults[0].isWarning);
  if (errors.length < 2) return cases;
  for (const own of errors) {
    const sweeping = own.plans.filter(({ sweeps }) => sweeps);
    for (const plan of own.faults.length === 1 ? sweeping : []) {
      const removed = trials.confirm(plan, own.faults)?.removed ?? [];
      const others = errors.filter(
        (other) => other !== own && other.faults.every((fault) => removed.includes(fault)),
      );
      if (!others.length) continue;
      const lines = others
        .map(({ problem }) => new Lines(text).positionOf(problem.from).line)
        .sort((a, b) => a - b);
      const more = others.length === 1 ? "another problem" : `${others.length} more problems`;
      const where = `line${new Set(lines).size > 1 ? "s" : ""} ${listed(lines.map(String))}`;
      const faults = others.flatMap((other) => other.faults);
      const joined = {
        problem: {
          ...own.problem,
          message: `${own.problem.message} It is also the cause of ${more}, in ${where}.`,
        },
        faults: [...own.faults, ...faults],
        plans: [...sweeping, ...own.plansWith!(faults)],
      };
      return joinByCure(
        text,
        [joined, ...cases.filter((other) => other !== own && !others.includes(other))],
        trials,
      );
    }
  }
  return cases;
}

function curesOf(cases: readonly Case[], trials: Trials, allowed: number): Cure[][] {
  const work = cases.map(({ plans, faults }) => ({ faults, untried: distinct(plans), cures: [] as Cure[] }));
  const tryNext = ({ faults, untried, cures }: (typeof work)[number]): void => {
    const success = trials.confirm(untried.shift()!, faults);
    if (success) cures.push(success.cure);
  };
  for (const each of work)
    for (let left = REBUILDS.first; left && each.untried.length && !each.cures.length; left--) tryNext(each);
  while (trials.count < allowed && work.some(({ untried }) => untried.length))
    for (const each of work) if (each.untried.length && trials.count < allowed) tryNext(each);
  return work.map(({ cures }) => cures);
}

/** Throws a `Refusal` for a grammar that the generator cannot even turn into productions. */
export function checkGrammar(draft: Drafter, text: string, options: CheckOptions = {}): Report {
  const { examples = new Map(), isShortOfMemory } = options;
  const study = new Study(draft(text, options), examples);
  const faults = [...errorsOf(study), ...warningsOf(study)];
  const taken = new Set(precedencesOf(study.draft).map(({ id }) => id.name));
  const trials = new Trials(
    (edited) => new Study(draft(edited, { isShortOfMemory }), examples),
    text,
    faults,
  );
  const explained = faults.map((fault) => ({ ...fault.explain(taken), faults: [fault] }));
  const cases = joinByCure(text, explained, trials);
  const cures = curesOf(
    cases,
    trials,
    REBUILDS.spare + REBUILDS.states / (study.draft.automaton.count + REBUILDS.overhead),
  );
  const inOrder = (isWarning: boolean): Problem[] =>
    cases
      .flatMap(({ faults, problem }, i) =>
        !!faults[0].isWarning === isWarning ? { ...problem, cures: cures[i] } : [],
      )
      .sort((a, b) => a.from - b.from);
  return { problems: inOrder(false), warnings: inOrder(true) };
}

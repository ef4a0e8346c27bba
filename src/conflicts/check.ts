// Checks a grammar's text: finds its faults, explains each, and keeps the cures that a rebuild confirms.

import { Refusal } from "../tables/build.js";
import { applyChanges } from "../text/change.js";
import { conflictsOf } from "./conflicts.js";
import { precedencesOf } from "./cures/edits.js";
import { deadRulesOf } from "./dead-rules.js";
import type { Drafter, DraftOptions } from "./draft.js";
import type { Fault, Plan } from "./fault.js";
import { inGeneratorWords, withoutPosition } from "./generator-words.js";
import type { Cure, Problem, Report } from "./problem.js";
import { skipClashesOf } from "./skips.js";
import { Study } from "./study.js";
import { hiddenTokensOf } from "./tokens/hidden.js";
import { tokenFaultsOf } from "./tokens/overlaps.js";

/**
 * Each cure costs a rebuild. Every problem may have `first` of them to find one cure. All others share `spare`, and as
 * many more as fit in `states`, since a small grammar is rebuilt in no time. `overhead` is what any rebuild costs.
 */
const REBUILDS = { first: 6, spare: 6, states: 20_000, overhead: 500 };

export interface CheckOptions extends DraftOptions {
  /** Texts for tokens that have none of their own, by name. */
  readonly examples?: ReadonlyMap<string, string>;
}

const errorsOf = (study: Study): Fault[] => [
  ...skipClashesOf(study),
  ...conflictsOf(study),
  ...tokenFaultsOf(study),
];

function warningsOf(study: Study): Fault[] {
  const { text, warnings } = study.draft;
  const generators = warnings.map((warning) => ({
    isWarning: true,
    keys: [withoutPosition(warning)],
    explain: () => ({ problem: inGeneratorWords(text, warning), plans: [] }),
  }));
  return [...generators, ...hiddenTokensOf(study), ...deadRulesOf(study)];
}

interface Case {
  readonly fault: Fault;
  readonly problem: Problem;
  readonly untried: Plan[];
  readonly cures: Cure[];
}

class Trials {
  count = 0;
  private readonly known: ReadonlySet<string>;

  constructor(
    private readonly build: (text: string) => Study,
    private readonly study: Study,
    faults: readonly Fault[],
  ) {
    this.known = new Set(faults.flatMap(({ keys }) => keys));
  }

  /** Keeps the next plan as a cure if the edited grammar is rid of the fault, and has no new one. */
  tryNext({ fault, untried, cures }: Case): void {
    const { action, changes, effect } = untried.shift()!;
    const own = new Set(fault.keys);
    const isExcused = ({ keys }: Fault): boolean => keys.every((key) => this.known.has(key) && !own.has(key));
    this.count++;
    try {
      const after = this.build(applyChanges(this.study.draft.text, changes));
      const outcome = errorsOf(after).every(isExcused) && effect(after);
      if (outcome && warningsOf(after).every(isExcused))
        cures.push({ label: `${action}: ${outcome}.`, changes });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

function distinct(plans: readonly Plan[]): Plan[] {
  const edits = plans.map(({ changes }) => JSON.stringify(changes));
  return plans.filter(({ changes }, i) => changes.length && edits.indexOf(edits[i]) === i);
}

/** Throws a `Refusal` for a grammar that the generator cannot even turn into productions. */
export function checkGrammar(draft: Drafter, text: string, options: CheckOptions = {}): Report {
  const { examples = new Map(), isShortOfMemory } = options;
  const study = new Study(draft(text, options), examples);
  const faults = [...errorsOf(study), ...warningsOf(study)];
  const taken = new Set(precedencesOf(study.draft).map(({ id }) => id.name));
  const cases = faults.map((fault): Case => {
    const { problem, plans } = fault.explain(taken);
    return { fault, problem, untried: distinct(plans), cures: [] };
  });

  const trials = new Trials(
    (edited) => new Study(draft(edited, { isShortOfMemory }), examples),
    study,
    faults,
  );
  for (const each of cases)
    for (let left = REBUILDS.first; left && each.untried.length && !each.cures.length; left--)
      trials.tryNext(each);
  const allowed = REBUILDS.spare + REBUILDS.states / (study.draft.automaton.count + REBUILDS.overhead);
  while (trials.count < allowed && cases.some(({ untried }) => untried.length))
    for (const each of cases) if (each.untried.length && trials.count < allowed) trials.tryNext(each);

  const inOrder = (isWarning: boolean): Problem[] =>
    cases
      .filter(({ fault }) => !!fault.isWarning === isWarning)
      .map(({ problem, cures }) => ({ ...problem, cures }))
      .sort((a, b) => a.from - b.from);
  return { problems: inOrder(false), warnings: inOrder(true) };
}

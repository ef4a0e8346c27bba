// Checks a grammar's text: finds its faults, explains each, and keeps the cures that a rebuild confirms.

import { Lines } from "../../core/text/lines.js";
import { precedencesOf } from "./cures/edits.js";
import type { Drafter, DraftOptions } from "./draft.js";
import type { Explained, Fault, Plan } from "./fault.js";
import { errorsOf, warningsOf } from "./faults.js";
import { fixOf } from "./fix.js";
import type { Report } from "./problem.js";
import { Study } from "./study.js";
import { Trials } from "./trials.js";
import type { Builders, Success } from "./trials.js";
import { listed } from "./words.js";

/**
 * Each cure costs a rebuild, so they are rationed: `most` for finding each problem one cure, of which `joining` may look for a
 * common cause. Further cures are tried until there have been `further`. A small grammar is rebuilt in no time, and gets
 * as many more of each as fit in the size `extra`.
 */
const REBUILDS = { most: 7, further: 4, joining: 3, extra: 20_000 };
/** The size of a rebuild, counted in states. */
const SIZE = { overhead: 500, perCharacter: 0.3 };

const UNTRIED = "There are too many problems to try cures for all. Mend the others, and check again.";

export interface Generators extends Pick<Builders, "finishes"> {
  readonly draft: Drafter;
}

export interface CheckOptions extends DraftOptions {
  /** Texts for tokens that have none of their own, by name. */
  readonly examples?: ReadonlyMap<string, string>;
  /** Also applies the first cure of each problem: only the safe ones, or all. */
  readonly fix?: "safe" | "all";
}

interface Case extends Explained {
  /** Its own comes first. */
  readonly faults: readonly Fault[];
}

const isWarning = ({ faults }: Case): boolean => !!faults[0].isWarning;

function distinct(plans: readonly Plan[]): Plan[] {
  const edits = plans.map(({ changes }) => JSON.stringify(changes));
  return plans.filter(({ changes }, i) => changes.length && edits.indexOf(edits[i]) === i);
}

/** Two rules that start alike can cause many problems. If one cut removes them, they are one. */
function joinByCure(text: string, cases: readonly Case[], trials: Trials, allowed: number): readonly Case[] {
  const errors = cases.filter((own) => !isWarning(own));
  if (errors.length < 2) return cases;
  for (const own of errors) {
    const sweeping = own.plans.filter(({ sweeps }) => sweeps);
    for (const plan of own.faults.length === 1 ? sweeping : []) {
      if (trials.count >= allowed) return cases;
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
        allowed,
      );
    }
  }
  return cases;
}

interface Cured extends Case {
  /** In the order in which they are listed. */
  readonly successes: readonly Success[];
}

/**
 * The cases take turns: first those without a cure, and then all. With `isThorough`, the errors that have got no cure by
 * then go on without a limit. That leaves the cures of the others as they are, so `--fix` applies what a plain check lists.
 */
function withCures(cases: readonly Case[], trials: Trials, extra: number, isThorough: boolean): Cured[] {
  const work = cases.map((own) => ({
    ...own,
    untried: distinct(own.plans),
    mild: [] as Success[],
    harsh: [] as Success[],
  }));
  type Work = (typeof work)[number];
  const tryWhile = (wants: (own: Work) => boolean): void => {
    const isDue = (own: Work): boolean => own.untried.length > 0 && wants(own);
    while (work.some(isDue))
      for (const own of work) {
        const success = isDue(own) && trials.confirm(own.untried.shift()!, own.faults);
        if (!success) continue;
        (success.effect.isHarsh ? own.harsh : own.mild).push(success);
        own.untried = own.untried.filter(({ fallbackFor }) => fallbackFor !== success.plan);
      }
  };
  tryWhile(({ mild }) => !mild.length && trials.count < REBUILDS.most + extra);
  tryWhile(() => trials.count < REBUILDS.further + extra);
  const uncured = work.filter((own) => !isWarning(own) && !own.mild.length && !own.harsh.length);
  if (isThorough) tryWhile((own) => uncured.includes(own) && !own.mild.length);
  return work.map(({ untried, mild, harsh, ...own }) => {
    const successes = [...mild, ...harsh];
    const remark = successes.length ? undefined : untried.length && work.length > 1 ? UNTRIED : own.advice;
    const message = remark ? `${own.problem.message} ${remark}` : own.problem.message;
    return {
      ...own,
      successes,
      problem: { ...own.problem, message, cures: successes.map(({ cure }) => cure) },
    };
  });
}

/** Throws a `Refusal` for a grammar that the generator cannot even turn into productions. */
export function checkGrammar(
  { draft, finishes }: Generators,
  text: string,
  options: CheckOptions = {},
): Report {
  const { examples = new Map(), isShortOfMemory, fix } = options;
  const study = new Study(draft(text, options), examples);
  const faults = [...errorsOf(study), ...warningsOf(study)];
  const taken = new Set(precedencesOf(study.draft).map(({ id }) => id.name));
  const studyOf = (edited: string): Study => new Study(draft(edited, { isShortOfMemory }), examples);
  const trials = new Trials({ study: studyOf, finishes }, text, faults);
  const extra = Math.floor(
    REBUILDS.extra / (study.draft.automaton.count + SIZE.overhead + SIZE.perCharacter * text.length),
  );

  const explained = faults.flatMap((fault) =>
    fault.isGuess ? [] : { ...fault.explain(taken), faults: [fault] },
  );
  const cases = joinByCure(text, explained, trials, REBUILDS.joining + extra / 2).toSorted(
    (a, b) => +isWarning(a) - +isWarning(b) || a.problem.from - b.problem.from,
  );
  const all = withCures(cases, trials, extra, !!fix);
  const errors = all.filter((own) => !isWarning(own));
  const candidates = errors.flatMap(({ faults, successes: [first] }) => (first ? { faults, first } : []));
  return {
    problems: errors.map(({ problem }) => problem),
    warnings: all.filter(isWarning).map(({ problem }) => problem),
    ...(fix && { fix: fixOf(study.draft, trials, candidates, fix === "all") }),
  };
}

// Makes the result of `--fix`: it applies the first cure of each problem, exactly as the report lists it.
//
// All the cures are changes to the same text, and are applied together. A new check after each cure would be simpler,
// but it can find other examples and so choose other cures, which the author has never seen.

import { applyChanges, overlaps } from "../../core/text/change.js";
import { joinChanges } from "./cures/edits.js";
import type { Draft } from "./draft.js";
import type { Fault, Plan } from "./fault.js";
import type { Fix } from "./problem.js";
import type { Study } from "./study.js";
import type { Success, Trials } from "./trials.js";

/** The faults of one problem, and the cure that is listed first for that problem. */
export interface Candidate {
  readonly faults: readonly Fault[];
  readonly first: Success;
}

/**
 * Joins the cures of several problems into one candidate. It passes only if each cure still does what its label says.
 */
function together(draft: Draft, candidates: readonly Candidate[]): Plan {
  const cures = candidates.map(({ first }) => first);
  const renamesTokens = cures.some(({ plan }) => plan.renamesTokens);
  const keepsItsWord = ({ plan, effect }: Success, after: Study): boolean => {
    // The example of a conflict refers to tokens by name, so it cannot be run once another cure has renamed tokens. The
    // cure's own trial has already run that example.
    if (renamesTokens && !plan.renamesTokens) return true;
    const now = plan.effect(after);
    return !!now && (!!effect.isUnsafe || now.words === effect.words);
  };
  return {
    action: "Apply all",
    changes: joinChanges(
      draft,
      cures.flatMap(({ plan }) => plan.changes).sort((a, b) => a.from - b.from || a.to - b.to),
    ),
    renamesTokens,
    mayLeave: cures.flatMap(({ plan }) => plan.mayLeave ?? []),
    effect: (after) => (cures.every((cure) => keepsItsWord(cure, after)) ? { words: "" } : null),
  };
}

const editSameText = (a: Candidate, b: Candidate): boolean =>
  a.first.plan.changes.some((own) => b.first.plan.changes.some((other) => overlaps(own, other)));

/**
 * Adds the cures one by one, and keeps each cure that works together with the cures before it. Cures that rename tokens
 * are added last. Unsafe cures are added only if `unsafe` is true.
 */
export function fixOf(draft: Draft, trials: Trials, candidates: readonly Candidate[], unsafe: boolean): Fix {
  const chosen: Candidate[] = [];
  let result: Success | undefined;
  const isLeft = ({ faults }: Candidate): boolean =>
    !faults.every((fault) => result?.removed.includes(fault));
  const isAllowed = ({ first }: Candidate): boolean => unsafe || !first.cure.unsafe;
  const renames = ({ first }: Candidate): number => (first.plan.renamesTokens ? 1 : 0);

  for (const candidate of candidates.filter(isAllowed).sort((a, b) => renames(a) - renames(b))) {
    if (!isLeft(candidate) || chosen.some((other) => editSameText(candidate, other))) continue;
    const all = [...chosen, candidate];
    const targets = all.flatMap(({ faults }) => faults);
    const success = chosen.length ? trials.confirm(together(draft, all), targets) : candidate.first;
    if (!success) continue;
    chosen.push(candidate);
    result = success;
  }
  return {
    text: applyChanges(draft.text, result?.plan.changes ?? []),
    applied: candidates.filter((own) => chosen.includes(own)).map(({ first }) => first.cure.label),
    withheld: candidates
      .filter(isLeft)
      .map((own) => ({ label: own.first.cure.label, reason: isAllowed(own) ? "clash" : "unsafe" })),
  };
}

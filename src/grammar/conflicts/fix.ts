// Makes the result of `--fix`: it applies the first cure of each problem, exactly as the report lists it.
//
// All the cures are changes to the same text, and are applied together. A new check after each cure would be simpler,
// but it can find other examples and so choose other cures, which the author has never seen.

import { applyChanges, overlaps } from "../../core/text/change.js";
import { joinChanges } from "./cures/edits.js";
import type { DraftGrammar } from "./draft.js";
import type { CandidateCure, GrammarFault } from "./fault.js";
import type { GrammarFix } from "./problem.js";
import type { GrammarAnalysis } from "./analysis.js";
import type { ConfirmedCure, CureTrials } from "./trials.js";

/** The faults of one problem, and the first of its listed cures that has not been rejected. */
export interface FixableProblem {
  readonly faults: readonly GrammarFault[];
  readonly first: ConfirmedCure;
}

/**
 * Joins the cures of several problems into one candidate. It passes only if each cure still does what its label says.
 */
function together(draft: DraftGrammar, fixables: readonly FixableProblem[]): CandidateCure {
  const cures = fixables.map(({ first }) => first);
  const renamesTokens = cures.some(({ candidate }) => candidate.renamesTokens);
  const matchesLabel = ({ candidate, effect }: ConfirmedCure, after: GrammarAnalysis): boolean => {
    // The example of a conflict refers to tokens by name, so it cannot be run once another cure has renamed tokens. The
    // cure's own trial has already run that example.
    if (renamesTokens && !candidate.renamesTokens) return true;
    const now = candidate.effect(after);
    return !!now && (!!effect.isUnsafe || now.description === effect.description);
  };
  return {
    action: "Apply all",
    changes: joinChanges(
      draft,
      cures.flatMap(({ candidate }) => candidate.changes).sort((a, b) => a.from - b.from || a.to - b.to),
    ),
    renamesTokens,
    mayLeave: cures.flatMap(({ candidate }) => candidate.mayLeave ?? []),
    effect: (after) => (cures.every((cure) => matchesLabel(cure, after)) ? { description: "" } : null),
  };
}

const editSameText = (a: FixableProblem, b: FixableProblem): boolean =>
  a.first.candidate.changes.some((change) =>
    b.first.candidate.changes.some((other) => overlaps(change, other)),
  );

/**
 * Adds the cures one by one, and keeps each cure that works together with the cures before it. Cures that rename tokens
 * are added last. Unsafe cures are added only if `unsafe` is true.
 */
export function fixOf(
  draft: DraftGrammar,
  trials: CureTrials,
  fixables: readonly FixableProblem[],
  unsafe: boolean,
): GrammarFix {
  const chosen: FixableProblem[] = [];
  let result: ConfirmedCure | undefined;
  const isLeft = ({ faults }: FixableProblem): boolean =>
    !faults.every((fault) => result?.removed.includes(fault));
  const isAllowed = ({ first }: FixableProblem): boolean => unsafe || !first.cure.unsafe;
  const renames = ({ first }: FixableProblem): number => (first.candidate.renamesTokens ? 1 : 0);

  for (const fixable of fixables.filter(isAllowed).sort((a, b) => renames(a) - renames(b))) {
    if (!isLeft(fixable) || chosen.some((other) => editSameText(fixable, other))) continue;
    const all = [...chosen, fixable];
    const targets = all.flatMap(({ faults }) => faults);
    const confirmed = chosen.length ? trials.confirm(together(draft, all), targets) : fixable.first;
    if (!confirmed) continue;
    chosen.push(fixable);
    result = confirmed;
  }
  return {
    text: applyChanges(draft.text, result?.candidate.changes ?? []),
    applied: fixables.filter((fixable) => chosen.includes(fixable)).map(({ first }) => first.cure.label),
    withheld: fixables.filter(isLeft).map((fixable) => ({
      label: fixable.first.cure.label,
      reason: isAllowed(fixable) ? "clash" : "unsafe",
    })),
  };
}

// The three stages of an edit in the repair search. A `LazyCandidate` is cheap to make, and waits in the search's
// queue. It expands to a `CandidateEdit`, which has its exact text and cost. If the real parser then gets past the
// error, the candidate becomes a `ConfirmedEdit`.

import type { Change } from "../../core/text/change.js";
import type { Bracket } from "../reading/brackets.js";
import type { Cost } from "./cost.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { MARGINS } from "./weights.js";

/** One or more candidate edits that have not been worked out yet. Most never are, because a cheaper edit wins first. */
export interface LazyCandidate {
  /** An estimate of the lowest cost that these edits can have. The search expands the lowest first. */
  readonly minCost: number;
  /** Does the next step of the work. Returns either more specific candidates, or the finished edit. */
  expand(): LazyCandidate[] | CandidateEdit;
}

/** An edit that has not been tried on the parser yet. */
export interface CandidateEdit {
  readonly change: Change;
  readonly cost: Cost;
  /** If the edit makes up a value that only the writer can know, this is the kind of value, such as "name". */
  readonly placeholder?: string;
  /** The opening word or tag of the block that the edit closes, if it closes one. */
  readonly opener?: Bracket;
}

/** An edit with which the real parser gets past the error. */
export interface ConfirmedEdit extends CandidateEdit {
  /** The same change at each later place where the writer has made the same mistake. These belong to the edit. */
  readonly repeats?: readonly Change[];
  /** The offset at which the parser fails again, in the text without the edit. Infinity if no failure was seen. */
  readonly reach: number;
  /** Whether the parser fails again on the line of the error. */
  readonly failsOnSameLine?: boolean;
  /** Whether the parser fails again on that line, and within three tokens after the error. */
  readonly failsImmediately?: boolean;
  /** Whether the parser fails again at a closing bracket that starts a line. */
  readonly failsAtLeadingCloser?: boolean;
}

/** Makes a candidate of an edit that needs no further scoring. */
export const finishedCandidate = (edit: CandidateEdit): LazyCandidate => ({
  minCost: edit.cost.total,
  expand: () => edit,
});

/** Makes a candidate whose cost is final: `baseCost`, plus the evidence of the surrounding text. */
export function scoredCandidate(
  surroundings: ErrorSurroundings,
  baseCost: Cost,
  change: Change,
  placeholder?: string,
): LazyCandidate {
  return finishedCandidate({
    change: surroundings.inWritersCase(change),
    cost: surroundings.evidence.addTo(baseCost, change),
    placeholder,
  });
}

/**
 * Makes a candidate whose change and evidence are computed only if it can still win. Until then, it is assumed that the
 * evidence will favour it. The edit of a bracket can gain the most, because it can also fix misindented lines.
 */
export function deferredCandidate(
  surroundings: ErrorSurroundings,
  baseCost: Cost,
  makeChange: () => Change,
  placeholder?: string,
): LazyCandidate {
  const editsBracket = baseCost.some((feature) => /opener|closer/.test(feature));
  return {
    minCost: baseCost.total - MARGINS.hope - (editsBracket ? surroundings.maxBracketGain : 0),
    expand: () => [scoredCandidate(surroundings, baseCost, makeChange(), placeholder)],
  };
}

/** Makes a deferred candidate for a change that is already known, and adds the cost of its distance from the error. */
export function candidateWithDistance(
  surroundings: ErrorSurroundings,
  baseCost: Cost,
  change: Change,
): LazyCandidate {
  return deferredCandidate(surroundings, surroundings.withDistance(baseCost, change.from), () => change);
}

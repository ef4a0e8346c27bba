// Turns the carry-over of an entry into warnings, without changing the file. An entry can need a review for two
// reasons: the file already has `## REVIEW` comments for it, or the next update would add some because the grammar has
// changed.

import { cellOfVariable, renumbered, variablesIn } from "../../runtime/wording/template.js";
import { isSubject, messageOf } from "../file/file.js";
import type { Entry } from "../file/file.js";
import type { Warning } from "../file/problem.js";
import { isReviewLine, joinReviews, reviewOf } from "../file/review.js";
import type { Review } from "../file/review.js";
import type { CarriedEntry } from "./carried-entry.js";

/** Returns the review that the author has yet to accept: the one marked in the file, joined with any new reasons. */
export function pendingReview({ before, review }: CarriedEntry): Review | undefined {
  return review ? joinReviews(reviewOf(before), review) : reviewOf(before);
}

/** Describes how the variables of the message are renumbered, as in "$2 is now $1". */
export function describeRenumbering({ before, numbers }: CarriedEntry): string {
  const changed = variablesIn(messageOf(before)).filter((name) => numbers.has(cellOfVariable(name) ?? -1));
  return [...new Set(changed)].map((name) => `$${name} is now ${renumbered(`$${name}`, numbers)}`).join(", ");
}

/** A warning points at the entry's first review comment, or else at its first sentence or known mistake. */
const warningLineOf = ({ lines }: Entry): number =>
  (lines.find(isReviewLine) ?? lines.find(isSubject))!.number;

/** Returns one warning if the entry has a pending review, and none otherwise. */
export function pendingReviewWarnings(carried: CarriedEntry): Warning[] {
  const review = pendingReview(carried);
  const line = warningLineOf(carried.before);
  const advice = `See if the message holds, and then run update-errors --accept ${line}.`;
  return review ? [{ kind: "review", line, message: `${review.reasons.join(" ")} ${advice}` }] : [];
}

/**
 * Returns all warnings about the entry's carry-over: its pending review, and what an update would change in it. An
 * entry with a stale sentence is already reported as a problem, so it gets only the warning about the review.
 */
export function reviewWarnings(carried: CarriedEntry, isStale: boolean): Warning[] {
  const warnings = pendingReviewWarnings(carried);
  if (isStale) return warnings;
  const line = warningLineOf(carried.before);
  const warn = (kind: Warning["kind"], message: string): void => void warnings.push({ kind, line, message });
  // A `@node` or `@mistake` with an old name is already reported as a problem.
  const firstRewritten = carried.rewritten.find(({ line }) => line.kind === "sentence");
  const [firstNotCarried] = carried.notCarried;
  if (firstRewritten)
    warn(
      "review",
      `The error state of this entry is now that of \`${firstRewritten.now}\`. Run update-errors.`,
    );
  if (firstNotCarried) warn("review", `${firstNotCarried.reason} Run update-errors.`);
  if (carried.numbers.size)
    warn(
      "variable",
      `Since the grammar has changed, ${describeRenumbering(carried)}. Run update-errors, which renumbers it.`,
    );
  return warnings;
}

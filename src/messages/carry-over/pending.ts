// The second looks that a file asks for: those marked in it, and those that an update would mark.

import type { Entry } from "../file/file.js";
import { isSubject } from "../file/file.js";
import type { Warning } from "../file/problem.js";
import { isReviewLine, joinReviews, reviewOf } from "../file/review.js";
import type { Review } from "../file/review.js";
import type { CarriedEntry } from "./entry.js";

export function pendingReview({ before, review }: CarriedEntry): Review | undefined {
  return review ? joinReviews(reviewOf(before), review) : reviewOf(before);
}

/** As "$2 is now $1". */
export function describeNumbers({ numbers }: CarriedEntry): string {
  return [...numbers].map(([old, now]) => `$${old} is now $${now}`).join(", ");
}

const lineOf = ({ lines }: Entry): number => (lines.find(isReviewLine) ?? lines.find(isSubject))!.number;

export function secondLookAt(carried: CarriedEntry): Warning[] {
  const [review, line] = [pendingReview(carried), lineOf(carried.before)];
  const cure = `See if the message holds, and then run update-errors --accept ${line}.`;
  return review ? [{ kind: "review", line, message: `${review.reasons.join(" ")} ${cure}` }] : [];
}

/** A stale sentence is a problem already, so nothing is said of where it would go. */
export function reviewWarnings(carried: CarriedEntry, isStale: boolean): Warning[] {
  const line = lineOf(carried.before);
  const [moved] = isStale ? [] : carried.rewritten;
  const [held] = isStale ? [] : carried.left;
  const warning = (kind: Warning["kind"], message: string): Warning[] => [{ kind, line, message }];
  return [
    ...secondLookAt(carried),
    ...(moved
      ? warning("review", `The error state of this entry is now that of \`${moved.now}\`. Run update-errors.`)
      : []),
    ...(held ? warning("review", `${held.reason} Run update-errors.`) : []),
    ...(carried.numbers.size && !isStale
      ? warning(
          "variable",
          `Since the grammar has changed, ${describeNumbers(carried)}. Run update-errors, which renumbers it.`,
        )
      : []),
  ];
}

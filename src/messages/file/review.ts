// Reads and writes the `## REVIEW` and `## WAS` comments, which ask the author to check an entry's message after the
// grammar has changed, or after `update-errors --fill` has written it. They stand above the entry's sentences, where
// comments are not regenerated. So they last until the author accepts the entry, and every release keeps them.

import { oneLine } from "../../core/text/printable.js";
import { isSubject, newLine } from "./file.js";
import type { Entry, Line } from "./file.js";

export interface Review {
  /** Why the entry needs a review. Each reason is one `## REVIEW` line. */
  readonly reasons: readonly string[];
  /** The items that the entry was written for, and what could come there. Each is one `## WAS` line. */
  readonly was: readonly string[];
}

/** The review of a message that `update-errors --fill` has written. */
export const FILLED: Review = {
  reasons: ["This is an automatic message, from update-errors --fill."],
  was: [],
};

/** Whether a review has no other reason than that its message was filled in. */
export const isOnlyFilled = (review: Review | undefined): boolean =>
  !!review?.reasons.every((reason) => FILLED.reasons.includes(reason));

const REVIEW_COMMENT = /^\s*## (REVIEW|WAS): (.*)/;

export const isReviewLine = ({ text, kind }: Line): boolean =>
  kind === "comment" && REVIEW_COMMENT.test(text);

/** Returns the review that the entry's comments ask for, if any. */
export function reviewOf({ lines }: Entry): Review | undefined {
  const comments = lines.filter(isReviewLine).map(({ text }) => REVIEW_COMMENT.exec(text)!);
  const [reasons, was] = ["REVIEW", "WAS"].map((word) =>
    comments.flatMap((comment) => (comment[1] === word ? comment[2].trim() : [])),
  );
  return reasons.length ? { reasons, was } : undefined;
}

/** Accepts an entry, by removing its review comments. */
export function withoutReview({ lines }: Entry): Entry {
  return { kind: "entry", lines: lines.filter((line) => !isReviewLine(line)) };
}

/**
 * Joins the reviews of two changes in a row. The earlier `was` is kept, since the message was written before the first
 * change.
 */
export function joinReviews(earlier: Review | undefined, later: Review): Review {
  const reasons = [...new Set([...(earlier?.reasons ?? []), ...later.reasons.map(oneLine)])];
  return { reasons, was: earlier?.was.length ? earlier.was : later.was };
}

/** Writes a review above the entry's first sentence, joined with any review that the entry already has. */
export function withReview(entry: Entry, review: Review): Entry {
  const { reasons, was } = joinReviews(reviewOf(entry), review);
  const comments = [...reasons.map((text) => `## REVIEW: ${text}`), ...was.map((text) => `## WAS: ${text}`)];
  const { lines } = withoutReview(entry);
  return {
    kind: "entry",
    lines: lines.toSpliced(
      lines.findIndex(isSubject),
      0,
      ...comments.map((text) => newLine("comment", text)),
    ),
  };
}

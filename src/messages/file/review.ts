// The marks that ask an author for a second look at an entry. They are comments above its sentences, so they last
// until the author accepts the entry, and every release keeps them.

import { oneLine } from "../../core/text/printable.js";
import { isSubject, newLine } from "./file.js";
import type { Entry, Line } from "./file.js";

export interface Review {
  readonly reasons: readonly string[];
  /** The items that the entry was written for, and what could come. */
  readonly was: readonly string[];
}

const MARK = /^\s*## (REVIEW|WAS): (.*)/;

export const isReviewLine = ({ text, kind }: Line): boolean => kind === "comment" && MARK.test(text);

export function reviewOf({ lines }: Entry): Review | undefined {
  const marks = lines.filter(isReviewLine).map(({ text }) => MARK.exec(text)!);
  const [reasons, was] = ["REVIEW", "WAS"].map((word) =>
    marks.flatMap((mark) => (mark[1] === word ? mark[2].trim() : [])),
  );
  return reasons.length ? { reasons, was } : undefined;
}

export function accepted({ lines }: Entry): Entry {
  return { kind: "entry", lines: lines.filter((line) => !isReviewLine(line)) };
}

/** Of two changes in a row, the message was written before the first. */
export function joinReviews(earlier: Review | undefined, later: Review): Review {
  const reasons = [...new Set([...(earlier?.reasons ?? []), ...later.reasons.map(oneLine)])];
  return { reasons, was: earlier?.was.length ? earlier.was : later.was };
}

export function withReview(entry: Entry, review: Review): Entry {
  const { reasons, was } = joinReviews(reviewOf(entry), review);
  const marks = [...reasons.map((text) => `## REVIEW: ${text}`), ...was.map((text) => `## WAS: ${text}`)];
  const { lines } = accepted(entry);
  return {
    kind: "entry",
    lines: lines.toSpliced(lines.findIndex(isSubject), 0, ...marks.map((text) => newLine("comment", text))),
  };
}

// The two kinds of finding about a messages file. A problem fails a check. A warning fails it only under `--strict`.

/** Something that is missing or wrong in a messages file. */
export interface Problem {
  /**
   * - `gap`: an error state has no entry. In a comparison, the other file lacks something.
   * - `placeholder`: an entry has no written message.
   * - `stale`: a sentence does not fail on its last token, or not in the place that its `@in` names.
   * - `duplicate`: a sentence or known mistake repeats another, or a sentence is on hold.
   * - `unknown`: a name is not known, such as that of a token or a variable.
   * - `depth`: a `$n` or `$lineN` variable may be deeper than the parse stack.
   * - `directive`: a line that starts with `@` is malformed, or disagrees with another.
   * - `test`: a `@test` fails.
   * - `different`: two compared files have different messages, or a translation has the same message.
   */
  readonly kind:
    "gap" | "placeholder" | "stale" | "duplicate" | "unknown" | "depth" | "directive" | "test" | "different";
  /** The line number, from 1. A gap has no line of its own, so it is placed at the end of the file. */
  readonly line: number;
  readonly message: string;
}

/** A problem whose line number the caller adds. */
export type ProblemWithoutLine = Omit<Problem, "line">;

/** docs/warnings.md explains each kind. */
export const WARNING_KINDS = [
  "offer",
  "after",
  "construct",
  "place",
  "variable",
  "shadowed",
  "cure",
  "review",
] as const;

/** A sign that a message may be false or needs a review. Its line is inside the entry. */
export interface Warning extends Omit<Problem, "kind"> {
  readonly kind: (typeof WARNING_KINDS)[number] | "allow";
}

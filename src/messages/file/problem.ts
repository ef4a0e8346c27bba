/** A finding about a messages file. */
export interface Problem {
  readonly kind:
    "gap" | "placeholder" | "stale" | "duplicate" | "unknown" | "depth" | "directive" | "test" | "different";
  /** From 1. A gap, which has no line of its own, is placed at the end of the file. */
  readonly line: number;
  readonly message: string;
}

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

/** A finding that fails a check only under `--strict`. Its line is inside the entry. */
export interface Warning extends Omit<Problem, "kind"> {
  readonly kind: (typeof WARNING_KINDS)[number] | "allow";
}

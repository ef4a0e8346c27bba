/** A finding about a messages file. */
export interface Problem {
  readonly kind:
    "gap" | "placeholder" | "stale" | "duplicate" | "unknown" | "depth" | "directive" | "test" | "different";
  /** From 1. A gap, which has no line of its own, is placed at the end of the file. */
  readonly line: number;
  readonly message: string;
}

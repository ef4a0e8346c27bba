// What a check of a grammar gives. It is plain data, which can pass between threads.

import type { Change } from "../../core/text/change.js";

/** In the grammar's text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Place extends Span {
  readonly message: string;
}

export interface Tree {
  /** Empty for a token that is just its text. */
  readonly name: string;
  readonly text: string;
  readonly children: readonly Tree[];
}

export interface Cure {
  readonly label: string;
  readonly changes: readonly Change[];
  /** Whether it is known to make a valid text invalid, or to split a word. The label says so too. */
  readonly unsafe: boolean;
}

export interface Problem extends Span {
  readonly kind:
    "conflict" | "overlap" | "skip" | "hidden" | "unreachable" | "unfinished" | "cycle" | "generator";
  readonly message: string;
  readonly example: string | null;
  readonly ambiguous: boolean;
  /** For a conflict, the text that starts as the example does and needs the other choice. */
  readonly otherExample: string | null;
  readonly trees: readonly Tree[];
  readonly places: readonly Place[];
  readonly cures: readonly Cure[];
}

/** What comes of applying the first cure of each problem. Cures are given by their labels. */
export interface Fix {
  readonly text: string;
  readonly applied: readonly string[];
  /** A `clash` is a cure that no longer does what its label says once the applied cures are there. */
  readonly withheld: readonly { readonly label: string; readonly reason: "unsafe" | "clash" }[];
}

export interface Report {
  /** Only if the check was asked for it. */
  readonly fix?: Fix;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export function problem(
  kind: Problem["kind"],
  { from, to }: Span,
  message: string,
  details: Partial<Problem> = {},
): Problem {
  const nothing = { example: null, ambiguous: false, otherExample: null, trees: [], places: [], cures: [] };
  return { kind, from, to, message, ...nothing, ...details };
}

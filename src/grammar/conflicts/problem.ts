// The report of a grammar check. It is plain data, so it can pass between threads.

import type { Change } from "../../core/text/change.js";

/** A range of offsets in the grammar's text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A part of the grammar's text, with a sentence that says what it has to do with the problem. */
export interface LabelledSpan extends Span {
  readonly message: string;
}

/** A node in one of the two trees that are drawn for an ambiguous example. */
export interface Tree {
  /** The name of the rule or token. It is empty for a string or a keyword, whose text says it all. */
  readonly name: string;
  readonly text: string;
  readonly children: readonly Tree[];
}

/** A change to the grammar's text that removes a problem. A rebuild has confirmed it. */
export interface Cure {
  readonly label: string;
  readonly changes: readonly Change[];
  /** Whether the cure is known to make a valid text invalid, or to split a word. The label says so too. */
  readonly unsafe: boolean;
}

export interface Problem extends Span {
  readonly kind:
    "conflict" | "overlap" | "skip" | "hidden" | "unreachable" | "unfinished" | "cycle" | "generator";
  readonly message: string;
  readonly example: string | null;
  /** Whether the example has two trees. They are then in `trees`. */
  readonly ambiguous: boolean;
  /**
   * For a conflict that is not known to be ambiguous: a text that starts like the example, but needs the other choice.
   */
  readonly otherExample: string | null;
  readonly trees: readonly Tree[];
  readonly places: readonly LabelledSpan[];
  readonly cures: readonly Cure[];
}

/** The result of applying the first cure of each problem. The cures are identified by their labels. */
export interface Fix {
  readonly text: string;
  readonly applied: readonly string[];
  /**
   * The cures that were not applied. The reason `clash` means that a cure does not work together with the applied
   * cures.
   */
  readonly withheld: readonly { readonly label: string; readonly reason: "unsafe" | "clash" }[];
}

export interface Report {
  /** This is present only if the check was given the option `fix`. */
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

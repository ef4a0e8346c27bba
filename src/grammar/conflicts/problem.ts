// The report of a grammar check. It is plain data, so it can pass between threads.

import type { Change } from "../../core/text/change.js";

/** A range of offsets in the grammar's text. */
export interface GrammarSpan {
  readonly from: number;
  readonly to: number;
}

/** A part of the grammar's text, with a sentence that says what it has to do with the problem. */
export interface LabelledSpan extends GrammarSpan {
  readonly message: string;
}

/** A node in one of the two trees that are drawn for an ambiguous example. */
export interface ExampleTree {
  /** The name of the rule or token. It is empty for a string or a keyword, whose text says it all. */
  readonly name: string;
  readonly text: string;
  readonly children: readonly ExampleTree[];
}

/** A change to the grammar's text that removes a problem. A rebuild has confirmed it. */
export interface GrammarCure {
  readonly label: string;
  readonly changes: readonly Change[];
  /**
   * A cure is unsafe if it is known to make a valid text invalid, to split a word, or to change what a rule skips. A cut
   * that settles a skip error is also unsafe, and so is a cure that may split words once a mistake in a token is
   * corrected. The label of an unsafe cure says so too.
   */
  readonly unsafe: boolean;
}

export interface GrammarProblem extends GrammarSpan {
  readonly kind:
    | "conflict"
    | "overlap"
    | "skip"
    | "hidden"
    | "split"
    | "local"
    | "escape"
    | "unreachable"
    | "unfinished"
    | "cycle"
    | "accepted"
    | "generator";
  readonly message: string;
  readonly example: string | null;
  /** Whether the example has two trees. They are then in `trees`. */
  readonly ambiguous: boolean;
  /**
   * For a conflict that is not known to be ambiguous: a text that starts like the example, but needs the other choice.
   */
  readonly otherExample: string | null;
  readonly trees: readonly ExampleTree[];
  readonly places: readonly LabelledSpan[];
  readonly cures: readonly GrammarCure[];
}

/** The result of applying the first cure of each problem. The cures are identified by their labels. */
export interface GrammarFix {
  readonly text: string;
  readonly applied: readonly string[];
  /**
   * The cures that were not applied. The reason `clash` means that a cure does not work together with the applied
   * cures.
   */
  readonly withheld: readonly { readonly label: string; readonly reason: "unsafe" | "clash" }[];
}

export interface GrammarCheckReport {
  /** This is present only if the check was given the option `fix`. */
  readonly fix?: GrammarFix;
  readonly problems: readonly GrammarProblem[];
  readonly warnings: readonly GrammarProblem[];
}

export function problem(
  kind: GrammarProblem["kind"],
  { from, to }: GrammarSpan,
  message: string,
  details: Partial<GrammarProblem> = {},
): GrammarProblem {
  const nothing = { example: null, ambiguous: false, otherExample: null, trees: [], places: [], cures: [] };
  return { kind, from, to, message, ...nothing, ...details };
}

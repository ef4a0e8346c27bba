// What the page and the server say to each other. It is private to the two.

import type { StateView } from "../../src/automaton/state-view.js";
import type { Diagnostic } from "../../src/index.js";

export interface StateSummary {
  readonly state: number;
  /** Stays the same through edits of the grammar. */
  readonly key: string;
  readonly sentence: string;
  readonly rule: string;
  readonly example: string;
  /** Null for a gap. */
  readonly message: string | null;
  /** States with the same number share their entry. */
  readonly entry: number | null;
  /** The share of the corpus's mistakes that reach it. */
  readonly share: number;
  /** Only for an `@only` sentence: its last token, and the other sentences of its entry. */
  readonly only?: { readonly token: number; readonly name: string; readonly others: readonly string[] };
}

export interface Overview {
  /** Grows with every change, so that the page knows when to ask again. */
  readonly version: number;
  readonly grammarPath: string;
  readonly messagesPath: string;
  readonly fingerprint: string;
  readonly tops: readonly string[];
  readonly dialects: readonly string[];
  readonly chosen: { top: string; dialects: readonly string[] };
  readonly stateCount: number;
  readonly states: readonly StateSummary[];
  /** The `@only` sentences, which add no coverage. */
  readonly only: readonly StateSummary[];
  /** The share of the corpus's mistakes that get a written message. */
  readonly corpusShare: number | null;
  readonly sample: string;
  readonly busy: string | null;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

export interface TextRequest {
  readonly text: string;
  readonly top: string;
  readonly dialect: string;
}

export interface TreeRow {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

export interface StepView {
  readonly action: string;
  /** An index into the cells. */
  readonly top: number;
  /** Where the text that has been read ends. */
  readonly offset: number;
}

export interface ShownDiagnostic extends Diagnostic {
  /** The last token of the `@only` sentence that gave the message, if one did. */
  readonly token?: number;
}

export interface TextResult {
  readonly diagnostics: readonly ShownDiagnostic[];
  readonly highlights: readonly (readonly [from: number, to: number, classes: string])[];
  readonly tree: readonly TreeRow[];
  readonly steps: readonly StepView[];
  readonly cells: readonly { state: number; name: string; below: number }[];
  /** Whether any of the lists was cut short. */
  readonly partial: boolean;
}

export interface StateDetail {
  readonly items: readonly string[];
  readonly expected: readonly string[];
  /** Null until the real parser has confirmed a text. */
  readonly example: (TextRequest & { from: number; to: number }) | null;
  readonly automatic: string | null;
  /** The automatic message as it would be written in the file. */
  readonly template: string | null;
  /** The text of `$0`, `$1`, … in the example, for as many as are sure to exist, and the other variables. */
  readonly cells: readonly string[];
  readonly found: string;
  readonly offers: string;
}

export interface SaveRequest {
  readonly fingerprint: string;
  readonly states: readonly number[];
  /** Rewords the entry of the first state's `@only` sentence for this token instead. */
  readonly token?: number;
  readonly message: string;
  /** The first state's message when the author began to type. */
  readonly replaced: string | null;
  /** Save even though the file now has another message, which then stays as a comment. */
  readonly force?: boolean;
}

export interface Neighbourhood extends StateView {
  readonly state: number;
  readonly edges: readonly { from: number; to: number; label: string }[];
  /** An item of each state in `edges`. */
  readonly titles: Readonly<Record<number, string>>;
}

export interface Api {
  overview: [request: object, response: Overview];
  text: [request: TextRequest, response: TextResult];
  detail: [request: { state: number; token?: number }, response: StateDetail];
  neighbourhood: [request: { state: number }, response: Neighbourhood];
  /** `stored` is the message that the file has now, which after a conflict is not the one that was sent. */
  save: [request: SaveRequest, response: { conflict: boolean; stored: string | null }];
}

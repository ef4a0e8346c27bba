// The types of the requests and responses between the workbench's page and its server. They are not a public API.

import type { StateView } from "../../src/core/automaton/state-view.js";
import type { GrammarCheckReport } from "../../src/grammar/conflicts/problem.js";
import type { TokenExplanation } from "../../src/grammar/testing/explain/chosen-token.js";
import type { Explanation } from "../../src/grammar/testing/explain/explanation.js";
import type { FindingNote } from "../../src/grammar/testing/finding.js";
import type { TextToParse } from "../code/attribution.js";
import type { TextResult } from "../code/text-view.js";

export type { Explanation, TextToParse };
export type { ParseEnding as Ending, ShownDiagnostic, TextResult, TreeRow } from "../code/text-view.js";

/**
 * Identifies a row of the page's list, and the row's entry. It is a slot such as `12`, a `@mistake` or `@node` line, or `unused`
 * with a sentence. An edit of the grammar can change it.
 */
export type RowId = string;

/** A line of an entry that stands before its message. */
export interface EntryLine {
  readonly kind: string;
  readonly text: string;
  readonly problems: readonly string[];
}

/** Why an entry needs a review, with the items of its states before and after the grammar changed. */
export interface ReviewDetails {
  readonly reasons: readonly string[];
  readonly was: readonly string[];
  readonly now: readonly string[];
}

/**
 * A row of the list: an error state, a sentence with `@only` or `@in`, a known mistake, or an entry that is not in use.
 */
export interface ListRow {
  /** Null for a known mistake or an unused entry. */
  readonly state: number | null;
  readonly source: RowId;
  /** Unlike `source`, the key stays the same when the grammar is edited. */
  readonly key: string;
  readonly sentence: string;
  readonly rule: string;
  readonly example: string;
  readonly message: string | null;
  /** Whether the row still needs a message. A state that has a message for each of its places does not. */
  readonly gap: boolean;
  /** The lines of the row's entry, if it has an entry. */
  readonly lines: readonly EntryLine[];
  /** Warnings that the message is false for some text, or is never shown. */
  readonly warnings: readonly string[];
  readonly review?: ReviewDetails;
  /** States with the same number share their entry. */
  readonly entry: number | null;
  /** The fraction of the mistakes seeded in the corpus that reach this state. */
  readonly share: number;
  /** A label such as "@only". Only the row of a whole error state has none. */
  readonly tag?: string;
  /** The name of the last token of an `@only` sentence, and the rule after `@in`. */
  readonly token?: string;
  readonly place?: string;
}

/** All that the page shows about the project as a whole. */
export interface Overview {
  /** Grows with every change, so that the page knows when to ask again. */
  readonly version: number;
  /** Grows only when the tables or the grammar's code change. */
  readonly parserVersion: number;
  readonly grammarPath: string;
  readonly messagesPath: string;
  readonly fingerprint: string;
  readonly tops: readonly string[];
  readonly dialects: readonly string[];
  /** The top rule and the dialects that the page starts with. */
  readonly chosen: { top: string; dialects: readonly string[] };
  readonly stateCount: number;
  /** One row for each error state. */
  readonly states: readonly ListRow[];
  /** All other rows: sentences with `@only` or `@in`, known mistakes and unused entries. */
  readonly narrow: readonly ListRow[];
  /** How many sentences are stale. */
  readonly stale: number;
  /** How many messages an update would carry over. */
  readonly movable: number;
  /** The fraction of the seeded mistakes that get a written message, or null without a corpus. */
  readonly corpusShare: number | null;
  readonly sample: string;
  /** What the server is working on, as text for the status line. */
  readonly busy: string | null;
  readonly errors: readonly string[];
  readonly explained: ExplainedError | null;
  readonly warnings: readonly string[];
  readonly failedTests: readonly FailedTest[];
  /** Whether the tests are running. `failedTests` is empty until they have ended. */
  readonly isTesting: boolean;
}

export interface FailedTest {
  /** The element of `Overview.warnings` that reports this failure. */
  readonly warning: string;
  /** The `@test` line. `source` identifies its entry. */
  readonly line: string;
  readonly source: RowId;
}

/** The element of `Overview.errors` that says why the grammar does not build, with its examples and cures as data. */
export interface ExplainedError {
  readonly error: string;
  /** The grammar's text, to which the offsets in `report` refer. */
  readonly text: string;
  readonly report: GrammarCheckReport;
  /** Whether the grammar has been saved again, and that version is still being built. */
  readonly isOutdated?: boolean;
}

/** A place of an error state: a node that can enclose the state. */
export interface PlaceSummary {
  readonly rule: string;
  readonly example: string;
  /** A sentence with `@in` for this place. `source` identifies the place's own entry, if it has one. */
  readonly line: string;
  readonly source?: RowId;
}

/** What the page shows about the selected row. */
export interface StateDetail {
  /** The state's most informative items. The page hides the `folded` items until the author asks for them. */
  readonly items: readonly string[];
  readonly folded: readonly string[];
  readonly places: readonly PlaceSummary[];
  /** The sentence without its last token, and the tokens that fail after it. */
  readonly stem: string;
  readonly refused: readonly string[];
  /** The tokens that are valid after the stem. */
  readonly accepted: readonly string[];
  readonly expected: readonly string[];
  /** Null until the real parser has confirmed a text. */
  readonly example: (TextToParse & { from: number; to: number }) | null;
  readonly automatic: string | null;
  /** The automatic message as it would be written in the file. */
  readonly template: string | null;
  /** The example's text for each `$n` that is sure to exist, or null if that `$n` is not always of one kind. */
  readonly cells: readonly (string | null)[];
  /** The example's values of `$found`, `$expected` and `$cure`. */
  readonly found: string;
  readonly offers: string;
  readonly cure?: string;
  /** Whether the row's entry has a `@node`, so that `$found` is its only variable. */
  readonly isNode?: boolean;
}

export interface SaveRequest {
  readonly fingerprint: string;
  readonly states: readonly number[];
  /** With `source` or `token`, one existing entry is reworded. `token` selects an `@only` entry of the first state. */
  readonly source?: RowId;
  readonly token?: number;
  readonly message: string;
  /** The first state's message when the author began to type. */
  readonly replaced: string | null;
  /** Whether to save even if the file now has another message. That message is then kept as a comment. */
  readonly force?: boolean;
}

/** Replaces line `old` by `text`. Omit `source` to add an entry, `old` to add a line, or `text` to remove one. */
export interface LineRequest {
  readonly fingerprint: string;
  readonly source?: RowId;
  readonly old?: string;
  readonly text?: string;
}

/** What an update of the whole file did: the text that it removed, and a report of the carry-over. */
export interface TidyReport {
  readonly removed: string;
  readonly moved: readonly string[];
}

/** What "Remove stale sentences" would delete. */
export interface RemovalPreview {
  /** The stale sentences with their messages, as they are written in the file. */
  readonly text: string;
  /** How many written messages would be deleted too, because they have no other sentence. */
  readonly lostMessages: number;
}

/** A state of the automaton, with the transitions into it and out of it. */
export interface Neighbourhood extends StateView {
  readonly state: number;
  readonly edges: readonly { from: number; to: number; label: string }[];
  /** An item of each state in `edges`. */
  readonly titles: Readonly<Record<number, string>>;
}

/** A tree case that fails, or a case file that cannot be read. */
export interface FailedCase {
  readonly file: string;
  readonly line: number;
  /** Names the case, and says how it fails. */
  readonly message: string;
  readonly notes: readonly FindingNote[];
  /** The case's text, with its top rule and dialects. A file that cannot be read has none. */
  readonly input?: TextToParse;
}

/** The results of the tree cases in the grammar's test folder. While the cases run again, it has the last results. */
export interface CaseReport {
  readonly passed: number;
  readonly failures: readonly FailedCase[];
  /** Why some or all of the cases were not run. */
  readonly obstacle?: string;
  /** The files that a new case can go into. One of them may not exist yet. */
  readonly files: readonly string[];
  /** Why no case can be saved, if none can. */
  readonly readOnly?: string;
}

export interface SaveCaseRequest extends TextToParse {
  readonly fingerprint: string;
  readonly name: string;
  /** One of `CaseReport.files`. */
  readonly file: string;
  /** The tree with an error node that the author has seen and agreed to. */
  readonly confirmed?: string;
}

export interface TextToExplain extends TextToParse {
  /** The request is refused if the server has another version of the parser by now. */
  readonly parserVersion: number;
}

/** Each property is a route, `POST /api/NAME`. An edit is refused if its `fingerprint` is that of another grammar. */
export interface Api {
  overview: [request: object, response: Overview];
  /** `isPinned` says whether the entry that gave the first diagnostic has this text as a test. */
  text: [request: TextToParse, response: TextResult & { isPinned: boolean; parserVersion: number }];
  /** `errorOffsets` says where each diagnostic of the text starts. The response has one explanation for each. */
  explainErrors: [
    request: TextToExplain & { errorOffsets: readonly number[] },
    response: { explanations: readonly Explanation[] },
  ];
  /** Says why the token at an offset was chosen. `token` is null if the parser chose none there. */
  explainToken: [request: TextToExplain & { offset: number }, response: { token: TokenExplanation | null }];
  /** The text that the grammar has on disk at this moment, with line feeds as in `ExplainedError`. */
  grammar: [request: object, response: { text: string }];
  detail: [request: { source: RowId } | { state: number; token?: number }, response: StateDetail];
  neighbourhood: [request: { state: number }, response: Neighbourhood];
  /** `stored` is the message that the file has now, which after a conflict is not the one that was sent. */
  save: [request: SaveRequest, response: { conflict: boolean; stored: string | null }];
  /** The response has the entry's new id, unless the entry is gone. */
  line: [request: LineRequest, response: { source?: RowId }];
  /** Adds the text to an entry as a `@test` line. */
  pin: [request: TextToParse & { fingerprint: string; source: RowId }, response: object];
  cases: [request: object, response: CaseReport];
  /**
   * Adds a tree case, and returns its line. If its tree has an error node that was not confirmed, it returns the tree.
   */
  saveCase: [request: SaveCaseRequest, response: { line: number } | { unconfirmed: string }];
  /** Says what `prune` would delete, and changes nothing. */
  removal: [request: object, response: RemovalPreview];
  /**
   * Prunes the file if that deletes exactly what was `shown`. Otherwise it deletes nothing, and returns the new
   * removal.
   */
  prune: [request: { shown: RemovalPreview }, response: TidyReport | { changed: RemovalPreview }];
  tidy: [request: { sort?: boolean; prune?: boolean }, response: TidyReport];
  /** Marks an entry's message as reviewed. */
  accept: [request: { fingerprint: string; source: RowId }, response: object];
}

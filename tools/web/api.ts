// What the page and the server say to each other. It is private to the two.

import type { StateView } from "../../src/core/automaton/state-view.js";
import type { Report } from "../../src/grammar/conflicts/problem.js";
import type { TextToParse } from "../code/attribution.js";
import type { TextResult } from "../code/text-view.js";

export type { TextToParse };
export type { Ending, ShownDiagnostic, TextResult, TreeRow } from "../code/text-view.js";

/** A line of an entry that stands before its message. */
export interface EntryLine {
  readonly kind: string;
  readonly text: string;
  readonly problems: readonly string[];
}

/** Why an entry needs a second look, and the items of its states before and after. */
export interface ReviewView {
  readonly reasons: readonly string[];
  readonly was: readonly string[];
  readonly now: readonly string[];
}

/** A row of the list: an error state, a sentence with `@only` or `@in`, a known mistake, or an entry that is not in use. */
export interface StateSummary {
  /** The last two have none. */
  readonly state: number | null;
  /** See `sources.ts`. */
  readonly source: string;
  /** Stays the same through edits of the grammar. */
  readonly key: string;
  readonly sentence: string;
  readonly rule: string;
  readonly example: string;
  readonly message: string | null;
  /** Whether it needs a message. A state with one for each place does not. */
  readonly gap: boolean;
  /** Empty without an entry. */
  readonly lines: readonly EntryLine[];
  /** Where its message is false, or never shown. */
  readonly warnings: readonly string[];
  readonly review?: ReviewView;
  /** States with the same number share their entry. */
  readonly entry: number | null;
  /** The share of the corpus's mistakes that reach it. */
  readonly share: number;
  /** For all but a whole error state: a word for the list, such as "@only". */
  readonly tag?: string;
  /** The name of the last token of an `@only` sentence, and the rule after `@in`. */
  readonly token?: string;
  readonly place?: string;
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
  /** All other rows. */
  readonly narrow: readonly StateSummary[];
  /** How many sentences are stale. */
  readonly stale: number;
  /** How many messages an update would carry over. */
  readonly movable: number;
  /** The share of the corpus's mistakes that get a written message. */
  readonly corpusShare: number | null;
  readonly sample: string;
  readonly busy: string | null;
  readonly errors: readonly string[];
  readonly explained: Explained | null;
  readonly warnings: readonly string[];
  readonly failedTests: readonly FailedTest[];
  /** Whether the tests are running. `failedTests` is empty until they have ended. */
  readonly isTesting: boolean;
}

export interface FailedTest {
  /** The one of the `warnings` that reports this failure. */
  readonly warning: string;
  /** The `@test` line, and the source of its entry. */
  readonly line: string;
  readonly source: string;
}

/** The one of the `errors` that has examples or cures, as data. */
export interface Explained {
  readonly error: string;
  /** The grammar that the offsets count in. */
  readonly text: string;
  readonly report: Report;
  /** Whether the grammar has been saved again, and that version is still being built. */
  readonly isOutdated?: boolean;
}

export interface PlaceView {
  readonly rule: string;
  readonly example: string;
  /** A sentence with `@in` for it, and the source of its own entry if it has one. */
  readonly line: string;
  readonly source?: string;
}

export interface StateFacts {
  /** The telling items, and the others. */
  readonly items: readonly string[];
  readonly folded: readonly string[];
  readonly places: readonly PlaceView[];
  /** The sentence without its last token, and the tokens that fail after it. */
  readonly stem: string;
  readonly refused: readonly string[];
  /** The tokens that are valid after the stem. */
  readonly accepted: readonly string[];
}

export interface StateDetail extends StateFacts {
  readonly expected: readonly string[];
  /** Null until the real parser has confirmed a text. */
  readonly example: (TextToParse & { from: number; to: number }) | null;
  readonly automatic: string | null;
  /** The automatic message as it would be written in the file. */
  readonly template: string | null;
  /** The text of each `$n` that is sure to exist, or null if it can be different kinds of thing, and the other variables. */
  readonly cells: readonly (string | null)[];
  readonly found: string;
  readonly offers: string;
  readonly cure?: string;
}

export interface SaveRequest {
  readonly fingerprint: string;
  readonly states: readonly number[];
  /** Either rewords one entry instead: that of this source, or of the first state's `@only` sentence for this token. */
  readonly source?: string;
  readonly token?: number;
  readonly message: string;
  /** The first state's message when the author began to type. */
  readonly replaced: string | null;
  /** Save even though the file now has another message, which then stays as a comment. */
  readonly force?: boolean;
}

/** Without `source` it makes an entry, without `old` it adds a line, and without `text` it removes one. */
export interface LineRequest {
  readonly fingerprint: string;
  readonly source?: string;
  readonly old?: string;
  readonly text?: string;
}

export interface Tidied {
  readonly removed: string;
  readonly moved: readonly string[];
}

/** What "Remove stale sentences" would delete. */
export interface Removal {
  /** The stale sentences with their messages, as they are written in the file. */
  readonly text: string;
  /** How many written messages would be deleted too, because they have no other sentence. */
  readonly lostMessages: number;
}

export interface Neighbourhood extends StateView {
  readonly state: number;
  readonly edges: readonly { from: number; to: number; label: string }[];
  /** An item of each state in `edges`. */
  readonly titles: Readonly<Record<number, string>>;
}

export interface Api {
  overview: [request: object, response: Overview];
  /** `isPinned` says whether the entry that gave the first diagnostic has this text as a test. */
  text: [request: TextToParse, response: TextResult & { isPinned: boolean }];
  /** The text that the grammar has on disk at this moment, with line feeds as in `Explained`. */
  grammar: [request: object, response: { text: string }];
  detail: [request: { source: string } | { state: number; token?: number }, response: StateDetail];
  neighbourhood: [request: { state: number }, response: Neighbourhood];
  /** `stored` is the message that the file has now, which after a conflict is not the one that was sent. */
  save: [request: SaveRequest, response: { conflict: boolean; stored: string | null }];
  /** The response has the entry's source from now on, unless it is gone. */
  line: [request: LineRequest, response: { source?: string }];
  pin: [request: TextToParse & { fingerprint: string; source: string }, response: object];
  /** Changes nothing. */
  removal: [request: object, response: Removal];
  /** Prunes the file if that deletes exactly what was `shown`. Otherwise it deletes nothing, and returns the new removal. */
  prune: [request: { shown: Removal }, response: Tidied | { changed: Removal }];
  tidy: [request: { sort?: boolean; prune?: boolean }, response: Tidied];
  accept: [request: { fingerprint: string; source: string }, response: object];
}

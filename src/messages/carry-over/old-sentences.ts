// Reads the sentences of a messages file without a grammar. They may have been written for an earlier grammar, so their
// tokens stay names, which the present grammar need not have.

import { unquote } from "../../core/automaton/names.js";
import { NO_TEXT } from "../file/comments.js";
import { entriesOf, isWritten } from "../file/file.js";
import type { Entry, Line, MessagesFile } from "../file/file.js";
import { HOLD, isHeld, OR, TOP_RULE, wordsOf } from "../file/sentence-text.js";
import { commentsUnder, commentText, readRecordedState } from "./recorded-state.js";
import type { RecordedState } from "./recorded-state.js";

/** The label of the comment that says why a sentence could not be carried over. */
export const NOT_CARRIED = "Not carried over";

/** What the line of a sentence says, as in `Program: "f" "(" ";" | "}" @in Call @only`. */
interface SentenceParts {
  /** The name of the top rule. */
  readonly top: string;
  /** The names of the tokens before the error. */
  readonly validTokens: readonly string[];
  /** The name of the token that the sentence fails on. An `@only` sentence can have several, joined by `|`. */
  readonly lastTokens: readonly string[];
  /** Whether the sentence has `@only`, which limits its message to its last tokens. */
  readonly isOnly: boolean;
  /** The name after `@in`, which limits the message to errors inside that node. */
  readonly place?: string;
}

/** A sentence as the file has it before the carry-over, with what its `##` comments say. */
export interface OldSentence extends SentenceParts {
  readonly entry: Entry;
  readonly line: Line;
  /** Whether the entry has a written message, and not only the placeholder. */
  readonly hasMessage: boolean;
  /** The error state that the sentence had when its comments were written. */
  readonly recorded: RecordedState;
  /** The sentence written out as text, from its `## Example` comment. */
  readonly example?: string;
  /** Whether the author has deleted the sentence's `@hold`, and so has chosen the state that the sentence leads to. */
  readonly isHoldDeleted: boolean;
  /**
   * The mark that an earlier update has left under the sentence:
   * - `notCarried`: a carry-over has found no state for the sentence.
   * - `stale`: the sentence is marked `STALE`, but nothing says that a carry-over was tried. Earlier releases had none.
   * - `duplicate`: the sentence is marked `DUPLICATE` or `HELD`.
   */
  readonly earlierMark?: "notCarried" | "stale" | "duplicate";
}

/** Whether the sentence speaks for its whole error state, because it has neither `@only` nor `@in`. */
export const isGeneral = ({ isOnly, place }: OldSentence): boolean => !isOnly && !place;

export const hasRecordedItems = ({ recorded }: OldSentence): boolean => recorded.items.length > 0;

function earlierMarkIn(comments: readonly string[]): OldSentence["earlierMark"] {
  const has = (label: string): boolean => comments.some((text) => text.startsWith(`${label}:`));
  if (has(NOT_CARRIED)) return "notCarried";
  if (has("STALE")) return "stale";
  return has("DUPLICATE") || has("HELD") ? "duplicate" : undefined;
}

/** Whether a comment says that its sentence is on hold. Earlier releases labelled such a comment `DUPLICATE`. */
const isHoldComment = (text: string): boolean => /^(HELD|DUPLICATE): /.test(text) && text.includes(HOLD);

function exampleIn(comments: readonly string[]): string | undefined {
  const example = comments.find((text) => text.startsWith("Example: "))?.slice("Example: ".length);
  return example === NO_TEXT ? "" : example;
}

/** Returns undefined for a sentence that is malformed or on hold. The carry-over leaves such a sentence alone. */
function readSentenceParts({ text }: Line): SentenceParts | undefined {
  const start = TOP_RULE.exec(text);
  if (!start || isHeld(text)) return undefined;
  const [startText, beforeTop, top] = start;
  const allWords = wordsOf(text, startText.length).map((word) => word.text);
  const isOnly = allWords.includes("@only") || !!beforeTop.trim();

  // The place and the last tokens are taken off the end of `words`, which leaves the valid tokens.
  const words = allWords.filter((word) => word !== "@only");
  const place = words.at(-2) === "@in" ? words.splice(-2)[1] : undefined;
  const lastTokens = words.splice(-1);
  while (words.at(-1) === OR) {
    words.pop();
    lastTokens.unshift(...words.splice(-1));
  }
  if (!lastTokens.length || (lastTokens.length > 1 && !isOnly)) return undefined;
  return { top, validTokens: words, lastTokens, isOnly, place: place && (unquote(place) ?? place) };
}

function readSentencesOf(entry: Entry): OldSentence[] {
  const hasMessage = isWritten(entry);
  const sentences: OldSentence[] = [];
  for (const line of entry.lines.filter(({ kind }) => kind === "sentence")) {
    const parts = readSentenceParts(line);
    if (!parts) continue;
    const comments = commentsUnder(entry, line).map(commentText);
    const recorded = readRecordedState(comments);
    // An `@only` sentence has no comments if the sentence before it has the same state.
    const inherited = parts.isOnly && !recorded.items.length ? sentences.at(-1)?.recorded : undefined;
    sentences.push({
      ...parts,
      entry,
      line,
      hasMessage,
      recorded: inherited ?? recorded,
      example: exampleIn(comments),
      isHoldDeleted: comments.some(isHoldComment),
      earlierMark: earlierMarkIn(comments),
    });
  }
  return sentences;
}

export function readOldSentences(file: MessagesFile): OldSentence[] {
  return entriesOf(file).flatMap(readSentencesOf);
}

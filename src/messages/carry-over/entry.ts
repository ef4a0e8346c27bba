// Rewrites one entry for where its sentences have gone, and says what its author must look at.

import { generatedLine } from "../file/comments.js";
import { isWritten, newLine } from "../file/file.js";
import type { Entry, Line } from "../file/file.js";
import type { Review } from "../file/review.js";
import { endComment } from "../file/sentence-text.js";
import { piecesOf } from "../warnings/prose.js";
import { quote } from "../warnings/witnesses.js";
import { renumbered, variablesIn } from "../../runtime/wording/template.js";
import { reasonsToReview } from "./review-reasons.js";
import { followHeadLine, respell, respellingsOf } from "./directives-and-tests.js";
import { isRewritten, printHeld, printMove } from "./carried-sentence.js";
import type { Move } from "./carried-sentence.js";
import type { Outcome } from "./decisions.js";
import { commentsOf, commentText, NOT_CARRIED, printRecord } from "./recorded-state.js";
import type { OldSentence } from "./recorded-state.js";
import type { Renumbering } from "./renumber-variables.js";
import type { Translation } from "./sentence-translator.js";

export interface CarriedEntry {
  readonly before: Entry;
  /** Without the marks of `review`, and with the old `##` comments. */
  readonly after: Entry;
  /** `isRenamed` where the renames and the prefix are all that has changed the sentence. */
  readonly rewritten: readonly { line: Line; now: string; isRenamed: boolean }[];
  /** For further states that have come of a sentence's own. */
  readonly added: readonly { line: Line; now: string }[];
  /** The sentences that are put on hold, or are found for the first time to have no state. */
  readonly left: readonly { line: Line; reason: string }[];
  /** The sentences that are removed, since another sentence of the entry now has their state. */
  readonly removed: readonly Line[];
  /** From the old number of a `$n` to its new one. */
  readonly numbers: ReadonlyMap<number, number>;
  readonly review?: Review;
  /** Whether the entry's own old comments show every reason for the review, without those of other entries. */
  readonly isReviewInRecord?: boolean;
}

const MERGED = "Its error state has merged with that of another message.";

export const unchanged = (entry: Entry): CarriedEntry => ({
  before: entry,
  after: entry,
  rewritten: [],
  added: [],
  left: [],
  removed: [],
  numbers: new Map(),
});

const movesIn = (outcomes: readonly Outcome[]): Move[] =>
  outcomes.flatMap(({ move, copies }) => (typeof move === "string" || move.fate ? [] : [move, ...copies]));

function followVariables(
  { witnesses }: Translation,
  renumbering: Renumbering,
  entry: Entry,
  moves: readonly Move[],
): { numbers: Map<number, number>; reasons: string[] } {
  const used = entry.lines.flatMap(({ kind, text }) => (kind === "message" ? variablesIn(text) : []));
  const numbers = new Map<number, number>();
  const reasons = [...new Set(used.map(Number).filter(Number.isInteger))].flatMap((n) => {
    const recorded = moves.filter(({ old }) => old.record.items.length);
    const results = [
      ...new Set(recorded.map(({ old, stem }) => renumbering.follow(old.record, witnesses.for(stem), n))),
    ];
    const [now = n] = results;
    if (results.length > 1 || typeof now === "string")
      return (
        results.find((result) => typeof result === "string") ??
        `$${n} is now another part in some of these sentences.`
      );
    if (now !== n) numbers.set(n, now);
    return [];
  });
  return { numbers, reasons };
}

function respelledIn(translation: Translation, entry: Entry): string[] {
  const quotations = piecesOf(entry).filter(({ isQuoted }) => isQuoted);
  return [...respellingsOf(translation)].flatMap(([was, now]) =>
    quotations.some(({ text }) => respell(text, new Map([[was, now]])) !== text)
      ? `The message quotes ${quote(was)}, which is now spelled ${quote(now)}.`
      : [],
  );
}

/** A sentence that is not carried over may still fail on its last token. Its message would then be shown in the wrong state. */
function needsHold({ witnesses }: Translation, { line, written, record }: OldSentence): boolean {
  return written && record.items.length > 0 && witnesses.analysis.claims.some((claim) => claim.line === line);
}

function linesFor(translation: Translation, { old, move, copies }: Outcome): Line[] {
  const { line, entry, record } = old;
  const comments = commentsOf(entry, line).filter((each) => !commentText(each).startsWith(NOT_CARRIED));
  if (typeof move === "string") {
    const left = needsHold(translation, old) ? { ...line, text: printHeld(line) } : line;
    // The first attempt had the whole record, and so the best reason.
    if (old.mark === "tried") return [left, ...commentsOf(entry, line)];
    return [left, ...(record.items.length ? [generatedLine(`${NOT_CARRIED}: ${move}`)] : []), ...comments];
  }
  if (move.fate === "needless")
    return endComment(line.text) ? [newLine("comment", endComment(line.text))] : [];
  const own = isRewritten(translation, move) ? { ...line, text: printMove(translation, move) } : line;
  return [own, ...comments, ...copies.map((copy) => newLine("sentence", printMove(translation, copy)))];
}

/** Without `renumbering`, no item of the file has changed. */
export function carryEntry(
  translation: Translation,
  renumbering: Renumbering | undefined,
  entry: Entry,
  outcomes: readonly Outcome[],
): CarriedEntry {
  const { names } = translation;
  const moves = movesIn(outcomes);
  const { numbers, reasons } = renumbering
    ? followVariables(translation, renumbering, entry, moves)
    : { numbers: new Map<number, number>(), reasons: [] };
  const changed = (isWritten(entry) ? moves : [])
    .map((move) => ({ move, changes: reasonsToReview(translation, move) }))
    .filter(({ changes }) => changes.length);
  const all = [...changed.flatMap(({ changes }) => changes), ...reasons, ...respelledIn(translation, entry)];
  const was = (changed.length ? changed.map(({ move }) => move) : moves).flatMap(({ old }) =>
    printRecord(old.record),
  );

  const top = moves[0]?.stem.top ?? names.grammar.automaton.tops[0];
  const comments = new Set(outcomes.flatMap(({ old }) => commentsOf(entry, old.line)));
  const lines = entry.lines.flatMap((line) => {
    const outcome = outcomes.find(({ old }) => old.line === line);
    if (outcome) return linesFor(translation, outcome);
    if (line.kind === "message") return { ...line, text: renumbered(line.text, numbers) };
    return comments.has(line) ? [] : followHeadLine(translation, line, top);
  });
  return {
    before: entry,
    after: { kind: "entry", lines },
    rewritten: outcomes.flatMap(({ old, move }) =>
      typeof move !== "string" && !move.fate && isRewritten(translation, move)
        ? {
            line: old.line,
            now: printMove(translation, move),
            isRenamed:
              move.foundBy === "tokens" &&
              !move.leftPlace &&
              move.place === (old.place && names.now(old.place)),
          }
        : [],
    ),
    added: outcomes.flatMap(({ old: { line }, copies }) =>
      copies.map((copy) => ({ line, now: printMove(translation, copy) })),
    ),
    left: outcomes.flatMap(({ old, move }) => {
      const { line, record, mark } = old;
      if (typeof move !== "string") return move.fate === "held" ? { line, reason: MERGED } : [];
      return needsHold(translation, old) || (record.items.length && mark !== "tried")
        ? { line, reason: move }
        : [];
    }),
    removed: outcomes.flatMap(({ old, move }) =>
      typeof move !== "string" && move.fate === "needless" ? old.line : [],
    ),
    numbers,
    isReviewInRecord: changed.length > 0 && !reasons.length,
    review: all.length ? { reasons: [...new Set(all)], was: [...new Set(was)] } : undefined,
  };
}

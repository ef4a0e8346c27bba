// Rewrites one entry of a messages file for a changed grammar, once decisions.ts has decided what becomes of its
// sentences. It also lists what has changed, for the report, and collects the reasons why the author should review the
// entry.

import { cellOfVariable, renumbered, variablesIn } from "../../runtime/wording/template.js";
import { generatedLine } from "../file/comments.js";
import { isWritten, newLine } from "../file/file.js";
import type { Entry, Line } from "../file/file.js";
import type { Review } from "../file/review.js";
import { endComment } from "../file/sentence-text.js";
import { messagePartsOf } from "../warnings/prose.js";
import { quote } from "../warnings/witnesses.js";
import { isCarried, isRewritten, printCarried, printWithHold } from "./carried-sentence.js";
import type { CarriedSentence } from "./carried-sentence.js";
import type { SentenceDecision } from "./decisions.js";
import { changedSpellings, respell, rewriteTestOrMistake } from "./directives-and-tests.js";
import { renameMistake } from "./named-mistakes.js";
import { hasRecordedItems, NOT_CARRIED } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import { commentsUnder, commentText, printRecordedState } from "./recorded-state.js";
import type { VariableRenumberer } from "./renumber-variables.js";
import { reasonsToReview } from "./review-reasons.js";
import type { SentenceTranslator } from "./sentence-translator.js";

/**
 * An entry before and after the carry-over. In the lists, `line` is a sentence of `before`, and `now` is the text of a
 * new line.
 */
export interface CarriedEntry {
  readonly before: Entry;
  /** The rewritten entry. It still has the old `##` comments, and does not yet have the comments for `review`. */
  readonly after: Entry;
  /**
   * The sentences whose text has changed, and the `@node` and `@mistake` lines whose name has changed. `isRenamed` is
   * true if renames and a new prefix explain the whole change.
   */
  readonly rewritten: readonly { line: Line; now: string; isRenamed: boolean }[];
  /** The sentences that are added because the state of `line` has split into several states. */
  readonly added: readonly { line: Line; now: string }[];
  /** The sentences that are put on hold, or that are found for the first time to have no state. */
  readonly notCarried: readonly { line: Line; reason: string }[];
  /** The sentences that are removed because another sentence of the entry now has their state. */
  readonly removed: readonly Line[];
  /** Maps the old number of each renumbered `$n` or `$lineN` variable to its new number. */
  readonly numbers: ReadonlyMap<number, number>;
  /** Why the author should review the entry, if this carry-over has found any reason. */
  readonly review?: Review;
  /**
   * Whether the review can be worked out again from the entry's own old comments. A reason about a `$n` cannot, because
   * it also depends on the comments of other entries.
   */
  readonly isReviewInOwnComments?: boolean;
}

const MERGED_STATES = "Its error state has merged with that of another message.";

export const unchangedEntry = (entry: Entry): CarriedEntry => ({
  before: entry,
  after: entry,
  rewritten: [],
  added: [],
  notCarried: [],
  removed: [],
  numbers: new Map(),
});

/**
 * Carries one entry over. `decisions` are those for its sentences. `renumberer` is undefined if no state has changed.
 */
export function carryEntry(
  translator: SentenceTranslator,
  renumberer: VariableRenumberer | undefined,
  entry: Entry,
  decisions: readonly SentenceDecision[],
): CarriedEntry {
  const inUse = decisions.flatMap(({ result, copies }) =>
    isCarried(result) && !result.withdrawn ? [result, ...copies] : [],
  );
  const variables = renumberVariables(translator, renumberer, entry, inUse);
  const renamedMistakes = entry.lines.flatMap((line) => renameMistake(translator.nameMap, line) ?? []);

  const toReview = (isWritten(entry) ? inUse : [])
    .map((sentence) => ({ sentence, reasons: reasonsToReview(translator, sentence) }))
    .filter(({ reasons }) => reasons.length);
  const reasons = [
    ...toReview.flatMap((each) => each.reasons),
    ...variables.reasons,
    ...(isWritten(entry) ? renamedMistakes.flatMap(({ reason }) => reason ?? []) : []),
    ...reasonsAboutSpelling(translator, entry),
  ];
  // The review shows the old items of the sentences that caused it, or of all sentences if no single one did.
  const shownSentences = toReview.length ? toReview.map(({ sentence }) => sentence) : inUse;
  const was = shownSentences.flatMap(({ old }) => printRecordedState(old.recorded));

  const defaultTop = inUse[0]?.stem.top ?? translator.nameMap.grammar.automaton.tops[0];
  const sentenceComments = new Set(decisions.flatMap(({ old }) => commentsUnder(entry, old.line)));
  const lines = entry.lines.flatMap((line) => {
    const decision = decisions.find(({ old }) => old.line === line);
    if (decision) return linesForSentence(translator, decision);
    if (line.kind === "message") return { ...line, text: renumbered(line.text, variables.numbers) };
    // `linesForSentence` has already placed the comments of the sentences.
    if (sentenceComments.has(line)) return [];
    const renamed = renamedMistakes.find((each) => each.line === line);
    return rewriteTestOrMistake(translator, renamed ? { ...line, text: renamed.now } : line, defaultTop);
  });

  return {
    before: entry,
    after: { kind: "entry", lines },
    rewritten: [
      ...decisions.flatMap((decision) => reportRewritten(translator, decision)),
      ...renamedMistakes.map(({ line, now }) => ({ line, now: now.trim(), isRenamed: true })),
    ],
    added: decisions.flatMap(({ old, copies }) =>
      copies.map((copy) => ({ line: old.line, now: printCarried(translator, copy) })),
    ),
    notCarried: decisions.flatMap((decision) => reportNotCarried(translator, decision)),
    removed: decisions
      .filter(({ result }) => isCarried(result) && result.withdrawn === "redundant")
      .map(({ old }) => old.line),
    numbers: variables.numbers,
    isReviewInOwnComments: toReview.length > 0 && !variables.reasons.length,
    review: reasons.length ? { reasons: [...new Set(reasons)], was: [...new Set(was)] } : undefined,
  };
}

/**
 * Finds the new number of each `$n` and `$lineN` in the message. If the sentences do not all give one number, that is a
 * reason for a review.
 */
function renumberVariables(
  { witnesses }: SentenceTranslator,
  renumberer: VariableRenumberer | undefined,
  entry: Entry,
  sentences: readonly CarriedSentence[],
): { numbers: Map<number, number>; reasons: string[] } {
  const numbers = new Map<number, number>();
  const reasons: string[] = [];
  if (!renumberer) return { numbers, reasons };
  const variables = entry.lines.flatMap(({ kind, text }) => (kind === "message" ? variablesIn(text) : []));
  const withComments = sentences.filter(({ old }) => hasRecordedItems(old));
  for (const n of new Set(variables.flatMap((name) => cellOfVariable(name) ?? []))) {
    const answers = withComments.map(({ old, stem }) =>
      renumberer.renumber(old.recorded, witnesses.for(stem), n),
    );
    const explanation = answers.find((answer) => typeof answer === "string");
    const newNumbers = answers.filter((answer) => typeof answer === "number");
    if (explanation !== undefined) reasons.push(explanation);
    else if (new Set(newNumbers).size > 1)
      reasons.push(`$${n} is now another part in some of these sentences.`);
    else if (newNumbers.length && newNumbers[0] !== n) numbers.set(n, newNumbers[0]);
  }
  return { numbers, reasons };
}

/**
 * Returns a reason for a review for each old spelling that the message quotes. The message itself is the author's to
 * fix.
 */
function reasonsAboutSpelling(translator: SentenceTranslator, entry: Entry): string[] {
  const quotations = messagePartsOf(entry).filter(({ isQuoted }) => isQuoted);
  return [...changedSpellings(translator)].flatMap(([oldText, newText]) => {
    const isInMessage = quotations.some(({ text }) => respell(text, new Map([[oldText, newText]])) !== text);
    return isInMessage ? `The message quotes ${quote(oldText)}, which is now spelled ${quote(newText)}.` : [];
  });
}

/**
 * Whether a sentence that is not carried over must get `@hold`. It must if it still fails on its last token, because
 * its message would then be shown in the wrong state.
 */
function needsHold({ witnesses }: SentenceTranslator, old: OldSentence): boolean {
  return (
    old.hasMessage && hasRecordedItems(old) && witnesses.analysis.claims.some(({ line }) => line === old.line)
  );
}

/** Returns the lines that replace an old sentence and its `##` comments. */
function linesForSentence(translator: SentenceTranslator, { old, result, copies }: SentenceDecision): Line[] {
  const { line, entry } = old;
  const allComments = commentsUnder(entry, line);
  const comments = allComments.filter((comment) => !commentText(comment).startsWith(NOT_CARRIED));
  if (!isCarried(result)) {
    const sentence = needsHold(translator, old) ? { ...line, text: printWithHold(line) } : line;
    // The first attempt had the old comments of the whole file, so its reason is the best and is kept.
    if (old.earlierMark === "notCarried") return [sentence, ...allComments];
    const reason = hasRecordedItems(old) ? [generatedLine(`${NOT_CARRIED}: ${result}`)] : [];
    return [sentence, ...reason, ...comments];
  }
  // The sentence is removed, but the author's comment at the end of its line is kept.
  if (result.withdrawn === "redundant")
    return endComment(line.text) ? [newLine("comment", endComment(line.text))] : [];
  const sentence = isRewritten(translator, result)
    ? { ...line, text: printCarried(translator, result) }
    : line;
  return [
    sentence,
    ...comments,
    ...copies.map((copy) => newLine("sentence", printCarried(translator, copy))),
  ];
}

function reportRewritten(
  translator: SentenceTranslator,
  { old, result }: SentenceDecision,
): CarriedEntry["rewritten"] {
  if (!isCarried(result) || result.withdrawn || !isRewritten(translator, result)) return [];
  const keepsPlace = result.place === (old.place && translator.nameMap.newNameOf(old.place));
  const isRenamed = result.foundBy === "tokens" && !result.placeOfOldTokens && keepsPlace;
  return [{ line: old.line, now: printCarried(translator, result), isRenamed }];
}

function reportNotCarried(
  translator: SentenceTranslator,
  { old, result }: SentenceDecision,
): { line: Line; reason: string }[] {
  if (isCarried(result))
    return result.withdrawn === "held" ? [{ line: old.line, reason: MERGED_STATES }] : [];
  const isFirstFailure = hasRecordedItems(old) && old.earlierMark !== "notCarried";
  return needsHold(translator, old) || isFirstFailure ? [{ line: old.line, reason: result }] : [];
}

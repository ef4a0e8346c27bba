// Brings a messages file up to date: it regenerates the `##` comments, and adds a placeholder entry for each error
// state that has no entry. It removes only what it wrote itself, which is `##` comments and placeholder entries that
// are no longer needed. If the grammar has changed, the file must be carried over first, because that needs the old
// comments.

import { printSentence } from "../../core/automaton/grammar.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import type { Survey } from "../error-states/enumerate.js";
import { analyse, printWrittenSentence, originalOfDuplicate } from "./analysis.js";
import type { Analysis, SlotClaim } from "./analysis.js";
import { commentsForClaim, generatedLine } from "./comments.js";
import { hasEveryPlace, placesWithoutSentence } from "./coverage.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { appendBlocks, mapEntries, newEntry } from "./blocks.js";
import { messageOf, newLine, PLACEHOLDER } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { groupBy } from "../../core/text/groups.js";
import { endComment } from "./sentence-text.js";

const STATUS_COMMENT = /^\s*## (STALE|DUPLICATE|HELD):/;
const KINDS_WRITTEN_BY_AUTHOR: readonly Line["kind"][] = ["comment", "mistake", "test", "code"];

export interface UpdatedFile {
  readonly file: MessagesFile;
  /** The number of entries that were added. */
  readonly added: number;
  /** The number of entries that were removed. */
  readonly removed: number;
}

function hasTextByAuthor(entry: Entry): boolean {
  return (
    messageOf(entry) !== PLACEHOLDER ||
    entry.lines.some(
      ({ kind, text }) =>
        KINDS_WRITTEN_BY_AUTHOR.includes(kind) || (kind === "sentence" && !!endComment(text)),
    )
  );
}

/** Gives each sentence of an entry the comments that `describe` returns. */
function rewriteComments(entry: Entry, describe: (sentence: Line, old: Line[]) => Line[]): Entry {
  const lines = entry.lines.flatMap((line, at) => {
    if (line.kind !== "sentence") return line.kind === "generated" ? [] : line;
    const next = entry.lines.findIndex(({ kind }, i) => i > at && (kind === "sentence" || kind === "blank"));
    const old = entry.lines.slice(at, next).filter(({ kind }) => kind === "generated");
    const fresh = describe(line, old);
    const same = fresh.length === old.length && fresh.every(({ text }, i) => text === old[i].text.trimEnd());
    return [line, ...(same ? old : fresh)];
  });
  return { kind: "entry", lines };
}

export interface CommentOptions {
  /** The survey whose places the comments list. By default it covers all top rules and dialects. */
  readonly survey?: Survey;
  /** Returns a better `Example` line for a sentence than the token tables give. */
  readonly example?: (claim: SlotClaim) => string;
}

const byLine = <T extends { line: Line }>(values: readonly T[]): Map<Line, T[]> =>
  groupBy(values, ({ line }) => line);

/** Returns a function that regenerates the `##` comments of one of the file's entries. */
export function commentRegenerator(
  analysis: Analysis,
  options: CommentOptions = {},
): (entry: Entry) => Entry {
  const { survey = wholeSurvey(analysis.automaton), example } = options;
  const [claims, stale] = [byLine(analysis.claims), byLine(analysis.stale)];
  const previous = new Map(analysis.claims.map((claim, i) => [claim, analysis.claims[i - 1]]));
  const duplicateMark = (claim: SlotClaim): string[] => {
    const owner = originalOfDuplicate(analysis, claim);
    const sentence = owner && printWrittenSentence(analysis.grammar, { ...owner.sentence, only: false });
    return sentence ? [`DUPLICATE: The same error state as ${sentence}`] : [];
  };
  return (entry) =>
    rewriteComments(entry, (line, old) => {
      const lineClaims = claims.get(line) ?? [];
      const reasons = (stale.get(line) ?? []).map(
        ({ kind, reason }) => `${kind === "duplicate" ? "HELD" : "STALE"}: ${reason}`,
      );
      const marks = [...reasons, ...lineClaims.flatMap(duplicateMark)].map(generatedLine);
      const [claim] = lineClaims;
      // The old comments are all that is left to tell the author what a stale sentence was about.
      if (!claim) return [...marks, ...old.filter(({ text }) => !STATUS_COMMENT.test(text))];
      // An `@only` sentence needs no comments if the sentence before it in the entry has the same state.
      const before = previous.get(claim);
      const repeatsState =
        before?.entry === claim.entry &&
        claim.sentence.only &&
        `${[...before.closed.keys()]}` === `${[...claim.closed.keys()]}`;
      return repeatsState && !marks.length
        ? []
        : [...marks, ...commentsForClaim(analysis, survey, claim, example?.(claim))];
    });
}

/**
 * Updates the file, and adds an entry for each state of `survey` that lacks one. Without a survey, it adds no entries.
 */
export function updateMessages(
  before: Analysis,
  survey?: Survey,
  example?: CommentOptions["example"],
): UpdatedFile {
  const { grammar } = before;
  const fresh = (survey?.states ?? []).flatMap(({ state, sentence }) => {
    const missingPlaces = placesWithoutSentence(before, survey!, state);
    if (before.owners.has(slotOf(state)) || missingPlaces?.length === 0) return [];
    const line = newLine("sentence", printSentence(grammar, missingPlaces?.[0].sentence ?? sentence));
    return newEntry([line], [newLine("message", PLACEHOLDER)]);
  });
  const analysis = fresh.length ? analyse(grammar, appendBlocks(before.file, fresh)) : before;
  // An entry is needed if it owns a slot, unless that slot is a whole state whose places all have their own sentences.
  const needed = new Set(
    [...analysis.owners].flatMap(([slot, { entry }]) => (hasEveryPlace(analysis, slot, survey) ? [] : entry)),
  );
  const comment = commentRegenerator(analysis, { survey, example });

  let removed = 0;
  const kept = mapEntries(before.file, (entry) => {
    if (needed.has(entry) || hasTextByAuthor(entry)) return [comment(entry)];
    removed++;
    return [];
  });
  const added = fresh.filter((entry) => needed.has(entry)).map(comment);
  return { file: appendBlocks(kept, added), added: added.length, removed };
}

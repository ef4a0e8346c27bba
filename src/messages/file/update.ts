// Brings a messages file up to date. It only ever removes what it wrote itself: `##` comments,
// and placeholder entries that are no longer needed.

import { printSentence } from "../../core/automaton/grammar.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import type { Survey } from "../error-states/enumerate.js";
import { analyse, printWritten, rivalOf } from "./analysis.js";
import type { Analysis, Claim } from "./analysis.js";
import { describeClaim, generatedLine } from "./comments.js";
import { hasEveryPlace, placesLeft } from "./coverage.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { appendBlocks, mapEntries, newEntry } from "./blocks.js";
import { messageOf, newLine, PLACEHOLDER } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { groupBy } from "../../core/text/groups.js";
import { endComment } from "./sentence-text.js";

const MARK = /^\s*## (STALE|DUPLICATE|HELD):/;
const AUTHORS_OWN: readonly Line["kind"][] = ["comment", "mistake", "test", "code"];

export interface Update {
  readonly file: MessagesFile;
  /** Counts of entries. */
  readonly added: number;
  readonly removed: number;
}

function holdsAuthorsWords(entry: Entry): boolean {
  return (
    messageOf(entry) !== PLACEHOLDER ||
    entry.lines.some(
      ({ kind, text }) => AUTHORS_OWN.includes(kind) || (kind === "sentence" && !!endComment(text)),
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
  /** Gives the places. By default, that of all top rules and dialects. */
  readonly survey?: Survey;
  /** May give a better example line for a sentence. */
  readonly example?: (claim: Claim) => string;
}

const byLine = <T extends { line: Line }>(values: readonly T[]): Map<Line, T[]> =>
  groupBy(values, ({ line }) => line);

/** Returns a function that regenerates the `##` comments of one of the file's entries. */
export function commenter(analysis: Analysis, options: CommentOptions = {}): (entry: Entry) => Entry {
  const { survey = wholeSurvey(analysis.automaton), example } = options;
  const [claims, stale] = [byLine(analysis.claims), byLine(analysis.stale)];
  const previous = new Map(analysis.claims.map((claim, i) => [claim, analysis.claims[i - 1]]));
  const duplicateMark = (claim: Claim): string[] => {
    const rival = rivalOf(analysis, claim);
    const sentence = rival && printWritten(analysis.grammar, { ...rival.sentence, only: false });
    return sentence ? [`DUPLICATE: The same error state as ${sentence}`] : [];
  };
  return (entry) =>
    rewriteComments(entry, (line, old) => {
      const own = claims.get(line) ?? [];
      const reasons = (stale.get(line) ?? []).map(
        ({ kind, reason }) => `${kind === "duplicate" ? "HELD" : "STALE"}: ${reason}`,
      );
      const marks = [...reasons, ...own.flatMap(duplicateMark)].map(generatedLine);
      const [claim] = own;
      // The old comments are all that is left to tell the author what a stale sentence was about.
      if (!claim) return [...marks, ...old.filter(({ text }) => !MARK.test(text))];
      // A run of @only sentences for one state needs its description only once.
      const before = previous.get(claim);
      const repeats =
        before?.entry === claim.entry &&
        claim.sentence.only &&
        `${[...before.closed.keys()]}` === `${[...claim.closed.keys()]}`;
      return repeats && !marks.length
        ? []
        : [...marks, ...describeClaim(analysis, survey, claim, example?.(claim))];
    });
}

/** Adds an entry for each gap among the states of `survey`. Without one, it only tidies. */
export function updateMessages(
  before: Analysis,
  survey?: Survey,
  example?: CommentOptions["example"],
): Update {
  const { grammar } = before;
  const fresh = (survey?.states ?? []).flatMap(({ state, sentence }) => {
    const left = placesLeft(before, survey!, state);
    if (before.owners.has(slotOf(state)) || left?.length === 0) return [];
    const line = newLine("sentence", printSentence(grammar, left?.[0].sentence ?? sentence));
    return newEntry([line], [newLine("message", PLACEHOLDER)]);
  });
  const analysis = fresh.length ? analyse(grammar, appendBlocks(before.file, fresh)) : before;
  const needed = new Set(
    [...analysis.owners].flatMap(([slot, { entry }]) => (hasEveryPlace(analysis, slot, survey) ? [] : entry)),
  );
  const comment = commenter(analysis, { survey, example });

  let removed = 0;
  const kept = mapEntries(before.file, (entry) => {
    if (needed.has(entry) || holdsAuthorsWords(entry)) return [comment(entry)];
    removed++;
    return [];
  });
  const added = fresh.filter((entry) => needed.has(entry)).map(comment);
  return { file: appendBlocks(kept, added), added: added.length, removed };
}

// Brings a messages file up to date. It only ever removes what it wrote itself: `##` comments,
// and placeholder entries that are no longer needed.

import { printSentence } from "../automaton/grammar.js";
import type { ErrorState } from "../errors/enumerate.js";
import { analyse, rivalOf } from "./analysis.js";
import type { Analysis, Claim } from "./analysis.js";
import { describeClaim, generatedLine } from "./comments.js";
import { slotOf } from "../diagnose/compiled.js";
import { appendBlocks, mapEntries, messageOf, newEntry, newLine, PLACEHOLDER } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { wordsOf } from "./sentence-text.js";

const MARK = /^\s*## (STALE|DUPLICATE):/;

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
      ({ kind, text }) =>
        kind === "comment" || (kind === "sentence" && !text.trimEnd().endsWith(wordsOf(text).at(-1)!.text)),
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

/** Returns a function that regenerates the `##` comments of one of the file's entries. */
export function commenter(analysis: Analysis, example?: (claim: Claim) => string): (entry: Entry) => Entry {
  const claims = new Map(analysis.claims.map((claim) => [claim.line, claim]));
  const previous = new Map(analysis.claims.map((claim, i) => [claim, analysis.claims[i - 1]]));
  const stale = new Map(analysis.stale.map(({ line, reason }) => [line, reason]));
  return (entry) =>
    rewriteComments(entry, (line, old) => {
      const claim = claims.get(line);
      // The old comments are all that is left to tell the author what a stale sentence was about.
      if (!claim)
        return [generatedLine(`STALE: ${stale.get(line)}`), ...old.filter(({ text }) => !MARK.test(text))];
      const rival = rivalOf(analysis, claim);
      // A run of @only sentences for one state needs its description only once.
      const before = previous.get(claim);
      const repeats =
        before?.entry === claim.entry &&
        claim.sentence.only &&
        `${[...before.closed.keys()]}` === `${[...claim.closed.keys()]}`;
      if (repeats && !rival) return [];
      const mark =
        rival && `DUPLICATE: The same error state as ${printSentence(analysis.grammar, rival.sentence)}`;
      return [...(mark ? [generatedLine(mark)] : []), ...describeClaim(analysis, claim, example?.(claim))];
    });
}

/** `example` may give a better example line for a sentence. */
export function updateMessages(
  before: Analysis,
  errorStates: readonly ErrorState[],
  example?: (claim: Claim) => string,
): Update {
  const { grammar } = before;
  const fresh = errorStates
    .filter(({ state }) => !before.owners.has(slotOf(state)))
    .map(({ sentence }) =>
      newEntry([newLine("sentence", printSentence(grammar, sentence))], [newLine("message", PLACEHOLDER)]),
    );
  const analysis = fresh.length ? analyse(grammar, appendBlocks(before.file, fresh)) : before;
  const needed = new Set([...analysis.owners.values()].map(({ entry }) => entry));
  const comment = commenter(analysis, example);

  let removed = 0;
  const kept = mapEntries(before.file, (entry) => {
    if (needed.has(entry) || holdsAuthorsWords(entry)) return [comment(entry)];
    removed++;
    return [];
  });
  const added = fresh.filter((entry) => needed.has(entry)).map(comment);
  return { file: appendBlocks(kept, added), added: added.length, removed };
}

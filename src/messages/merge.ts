// Merges two messages files for one grammar. The right one gives the order, and wins a conflict.

import type { Grammar } from "../automaton/grammar.js";
import { analyse, slotsOf } from "./analysis.js";
import type { Claim } from "./analysis.js";
import {
  appendBlocks,
  asComments,
  entriesOf,
  linesOf,
  mapEntries,
  messageOf,
  newLine,
  withoutSentences,
} from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { wordsOf } from "./sentence-text.js";
import { updateMessages } from "./update.js";

export interface Merge {
  readonly file: MessagesFile;
  /** The lines in the left file of the messages and directives that became comments. */
  readonly conflicts: readonly number[];
}

const CONFLICT = "# CONFLICT: another version had this instead.";

function asConflictComments(lines: readonly Line[]): Line[] {
  return asComments(CONFLICT, lines);
}

/** The left file's directives and free comments, where the right one lacks them. */
function looseLines(left: MessagesFile, right: MessagesFile, conflicts: number[]): Line[] {
  const subject = ({ text }: Line): string | undefined =>
    /^\s*@(label|example)\s/.test(text)
      ? wordsOf(text)
          .slice(0, 2)
          .map((word) => word.text)
          .join(" ")
      : undefined;
  const texts = new Set(linesOf(right).map(({ text }) => text.trim()));
  const subjects = new Set(
    linesOf(right).flatMap((line) => (line.kind === "directive" && subject(line)) || []),
  );
  return left.flatMap((line) => {
    if (line.kind === "entry" || line.kind === "blank" || texts.has(line.text.trim())) return [];
    if (!subjects.has(subject(line) ?? "")) return line;
    conflicts.push(line.number);
    return asConflictComments([line]);
  });
}

export function mergeMessages(grammar: Grammar, leftFile: MessagesFile, rightFile: MessagesFile): Merge {
  const conflicts: number[] = [];
  const loose = looseLines(leftFile, rightFile, conflicts);
  const head = loose.length ? [...loose, newLine("blank")] : [];
  // Both files are read under the directives of the result, which decide what the error states are.
  const right = analyse(grammar, [...head, ...rightFile]);
  const left = analyse(grammar, [
    ...right.file.filter(({ kind }) => kind === "directive"),
    ...entriesOf(leftFile),
  ]);

  const dropped = new Set<Line>();
  const notes = new Map<Entry, Line[]>();
  const note = (entry: Entry, lines: readonly Line[]): void => {
    const known = [...entry.lines, ...(notes.get(entry) ?? [])].map(({ text }) => text);
    if (lines.some(({ text }) => !known.includes(text)))
      notes.set(entry, [...(notes.get(entry) ?? []), ...lines]);
  };
  const comments = (entry: Entry): Line[] => entry.lines.filter(({ kind }) => kind === "comment");

  for (const claim of left.claims) {
    const others = slotsOf(claim).map((slot) => right.owners.get(slot));
    if (!others.every((other): other is Claim => !!other && (other.written || !claim.written))) continue;
    dropped.add(claim.line);
    const [{ entry }] = others;
    note(entry, comments(claim.entry));
    if (!claim.written || messageOf(entry) === messageOf(claim.entry)) continue;
    conflicts.push(claim.line.number);
    note(entry, asConflictComments(claim.entry.lines.filter(({ kind }) => kind === "message")));
  }
  const staleKey = ({ line, entry }: { line: Line; entry: Entry }): string =>
    `${line.text.trim()}\n${messageOf(entry)}`;
  const rightStale = new Map(right.stale.map((stale) => [staleKey(stale), stale.entry]));
  for (const stale of left.stale) {
    const twin = rightStale.get(staleKey(stale));
    if (!twin) continue;
    dropped.add(stale.line);
    note(twin, comments(stale.entry));
  }

  const noted = mapEntries(right.file, (entry) => [
    { kind: "entry", lines: [...(notes.get(entry) ?? []), ...entry.lines] },
  ]);
  const added = entriesOf(leftFile).flatMap((entry) => withoutSentences(entry, dropped) ?? []);
  // The update removes the placeholders that the left file has a message for.
  return { file: updateMessages(analyse(grammar, appendBlocks(noted, added)), []).file, conflicts };
}

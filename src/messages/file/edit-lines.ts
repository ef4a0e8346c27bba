// Adds, changes and removes the lines of an entry that stand before its message, such as sentences, tests and comments.
// edit.ts edits the message itself.

import { analyse } from "./analysis.js";
import type { Analysis } from "./analysis.js";
import { appendBlocks, asComments, mapEntries, newEntry, withHeadLines, withoutSentences } from "./blocks.js";
import { isSubject, isWritten, newLine, PLACEHOLDER } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { isReviewLine } from "./review.js";
import { commentRegenerator } from "./update.js";

const REMOVED = "# REMOVED: this entry is no longer in use.";

/** The result of an edit: the new file, and the edited entry in it. */
export interface EntryEdit {
  readonly file: MessagesFile;
  /** This is null if the edit has removed the entry. */
  readonly entry: Entry | null;
}

/** Returns the lines of an entry that the author can edit, apart from its message. Generated comments are left out. */
export function editableLines({ lines }: Entry): Line[] {
  return lines.filter(
    (line) => !["blank", "message", "generated"].includes(line.kind) && !isReviewLine(line),
  );
}

/** Regenerates the `##` comments of one entry of `file`. */
function withFreshComments({ grammar }: Analysis, file: MessagesFile, edited: Entry): EntryEdit {
  const entry = commentRegenerator(analyse(grammar, file))(edited);
  return { file: file.map((block) => (block === edited ? entry : block)), entry };
}

/**
 * Replaces an entry. Its `##` comments are regenerated only if its sentences have changed, because the comments may
 * describe an earlier grammar, and the carry-over then needs them.
 */
function replaceEntry(analysis: Analysis, old: Entry, entry: Entry): EntryEdit {
  const file = mapEntries(analysis.file, (each) => [each === old ? entry : each]);
  const sentencesOf = ({ lines }: Entry): string =>
    `${lines.flatMap(({ kind, text }) => (kind === "sentence" ? text : []))}`;
  return sentencesOf(old) === sentencesOf(entry) ? { file, entry } : withFreshComments(analysis, file, entry);
}

/** Adds an entry at the end of the file for a sentence or known mistake. Its message is the placeholder. */
export function addEntry(analysis: Analysis, subject: Line): EntryEdit {
  const entry = newEntry([subject], [newLine("message", PLACEHOLDER)]);
  return withFreshComments(analysis, appendBlocks(analysis.file, [entry]), entry);
}

/** Adds a comment at the top of an entry, or any other line after its sentences. */
export function addLine(analysis: Analysis, entry: Entry, line: Line): EntryEdit {
  const longer: Entry =
    line.kind === "comment" ? { ...entry, lines: [line, ...entry.lines] } : withHeadLines(entry, [line]);
  return replaceEntry(analysis, entry, longer);
}

export function changeLine(analysis: Analysis, entry: Entry, old: Line, line: Line): EntryEdit {
  return replaceEntry(analysis, entry, {
    ...entry,
    lines: entry.lines.map((each) => (each === old ? line : each)),
  });
}

/**
 * Removes a line. Removing the last sentence or known mistake removes the whole entry. If that entry has a written
 * message or other lines by the author, it stays in the file as a comment.
 */
export function removeLine(analysis: Analysis, entry: Entry, line: Line): EntryEdit {
  const rest: Entry | null = isSubject(line)
    ? withoutSentences(entry, new Set([line]))
    : { ...entry, lines: entry.lines.filter((each) => each !== line) };
  if (rest) return replaceEntry(analysis, entry, rest);
  const authorsLines = entry.lines.filter(({ kind }) => kind !== "blank" && kind !== "generated");
  const isWorthKeeping = isWritten(entry) || editableLines(entry).length > 1;
  const keptAsComments = isWorthKeeping ? asComments(REMOVED, authorsLines) : [];
  return {
    file: mapEntries(analysis.file, (each) => (each === entry ? keptAsComments : [each])),
    entry: null,
  };
}

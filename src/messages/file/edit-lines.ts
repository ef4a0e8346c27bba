// Adds, changes and removes the lines of an entry that stand before its message.

import { analyse } from "./analysis.js";
import type { Analysis } from "./analysis.js";
import { appendBlocks, asComments, mapEntries, newEntry, withHeadLines, withoutSentences } from "./blocks.js";
import { isSubject, isWritten, newLine, PLACEHOLDER } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { isReviewLine } from "./review.js";
import { commenter } from "./update.js";

const REMOVED = "# REMOVED: this entry is no longer in use.";

export interface Edited {
  readonly file: MessagesFile;
  /** Null if the entry is gone. */
  readonly entry: Entry | null;
}

/** What an author can edit of an entry, beside its message. */
export function ownLines({ lines }: Entry): Line[] {
  return lines.filter(
    (line) => !["blank", "message", "generated"].includes(line.kind) && !isReviewLine(line),
  );
}

function commented({ grammar }: Analysis, file: MessagesFile, edited: Entry): Edited {
  const entry = commenter(analyse(grammar, file))(edited);
  return { file: file.map((block) => (block === edited ? entry : block)), entry };
}

/** The comments may be the record of an earlier grammar, so only an edit of a sentence regenerates them. */
function replaced(analysis: Analysis, old: Entry, entry: Entry): Edited {
  const file = mapEntries(analysis.file, (each) => [each === old ? entry : each]);
  const sentencesOf = ({ lines }: Entry): string =>
    `${lines.flatMap(({ kind, text }) => (kind === "sentence" ? text : []))}`;
  return sentencesOf(old) === sentencesOf(entry) ? { file, entry } : commented(analysis, file, entry);
}

/** With the placeholder for a message. */
export function addEntry(analysis: Analysis, subject: Line): Edited {
  const entry = newEntry([subject], [newLine("message", PLACEHOLDER)]);
  return commented(analysis, appendBlocks(analysis.file, [entry]), entry);
}

export function addLine(analysis: Analysis, entry: Entry, line: Line): Edited {
  const longer: Entry =
    line.kind === "comment" ? { ...entry, lines: [line, ...entry.lines] } : withHeadLines(entry, [line]);
  return replaced(analysis, entry, longer);
}

export function changeLine(analysis: Analysis, entry: Entry, old: Line, line: Line): Edited {
  return replaced(analysis, entry, {
    ...entry,
    lines: entry.lines.map((each) => (each === old ? line : each)),
  });
}

/** An entry goes with its last sentence or mistake. If it has a message, it stays as a comment. */
export function removeLine(analysis: Analysis, entry: Entry, line: Line): Edited {
  const rest: Entry | null = isSubject(line)
    ? withoutSentences(entry, new Set([line]))
    : { ...entry, lines: entry.lines.filter((each) => each !== line) };
  if (rest) return replaced(analysis, entry, rest);
  const words = entry.lines.filter(({ kind }) => kind !== "blank" && kind !== "generated");
  const isWorthKeeping = isWritten(entry) || ownLines(entry).length > 1;
  const keepsake = isWorthKeeping ? asComments(REMOVED, words) : [];
  return { file: mapEntries(analysis.file, (each) => (each === entry ? keepsake : [each])), entry: null };
}

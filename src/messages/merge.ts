// Merges two messages files for one grammar. The right one gives the order, and wins a conflict.

import type { Grammar } from "../automaton/grammar.js";
import { analyse, slotsOf } from "./analysis.js";
import type { Claim } from "./analysis.js";
import {
  appendBlocks,
  asComments,
  entriesOf,
  isWritten,
  linesOf,
  mapEntries,
  messageOf,
  newLine,
  withHeadLines,
} from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { printMistake } from "./heads.js";
import { wordsOf } from "./sentence-text.js";
import { updateMessages } from "./update.js";
import { withoutVariants } from "./variants.js";
import type { Variant } from "./variants.js";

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
  const subject = ({ text }: Line): string | undefined => {
    const [directive, name] = wordsOf(text).map((word) => word.text);
    if (directive === "@link") return directive;
    return /^@(label|example|phrase|noun)$/.test(directive) ? `${directive} ${name}` : undefined;
  };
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

  const dropped: Variant[] = [];
  const notes = new Map<Entry, Line[]>();
  const note = (entry: Entry, lines: readonly Line[]): void => {
    const known = [...entry.lines, ...(notes.get(entry) ?? [])].map(({ text }) => text);
    if (lines.some(({ text }) => !known.includes(text)))
      notes.set(entry, [...(notes.get(entry) ?? []), ...lines]);
  };
  const linesIn = (entry: Entry, kind: Line["kind"]): Line[] =>
    entry.lines.filter((line) => line.kind === kind);

  /** The right file's `entry` speaks for a sentence or mistake of the left one. */
  const giveWay = (own: Variant & { entry: Entry }, entry: Entry): void => {
    dropped.push(own);
    note(entry, linesIn(own.entry, "comment"));
    const code = linesIn(own.entry, "code");
    const hasCode = right.codes.has(entry) || notes.get(entry)?.some(({ kind }) => kind === "code");
    const isCodeLost = hasCode && code.length > 0 && left.codes.get(own.entry) !== right.codes.get(entry);
    if (!hasCode) note(entry, code);
    const isRival = isWritten(own.entry) && messageOf(entry) !== messageOf(own.entry);
    const lost = [...(isCodeLost ? code : []), ...(isRival ? linesIn(own.entry, "message") : [])];
    if (!lost.length) return;
    conflicts.push(own.line.number);
    note(entry, asConflictComments(lost));
  };

  const heirs = new Map<Entry, Set<Entry>>();
  const inherit = (own: Variant & { entry: Entry }, entry: Entry): void => {
    giveWay(own, entry);
    heirs.set(own.entry, (heirs.get(own.entry) ?? new Set<Entry>()).add(entry));
  };
  for (const claim of left.claims) {
    const others = slotsOf(claim).map((slot) => right.owners.get(slot));
    if (others.every((other): other is Claim => !!other && (other.written || !claim.written)))
      inherit(claim, others[0].entry);
  }
  const rightMistakes = new Map(right.mistakes.map((mistake) => [printMistake(mistake.known), mistake]));
  for (const mistake of left.mistakes) {
    const twin = rightMistakes.get(printMistake(mistake.known));
    if (twin && (twin.written || !mistake.written)) inherit({ ...mistake, variant: 0 }, twin.entry);
    else if (twin) dropped.push({ ...twin, variant: 0 });
  }
  const staleKey = ({ line, entry }: { line: Line; entry: Entry }): string =>
    `${line.text.trim()}\n${messageOf(entry)}`;
  const rightStale = new Map(right.stale.map((stale) => [staleKey(stale), stale.entry]));
  for (const stale of left.stale) {
    const twin = rightStale.get(staleKey(stale));
    if (twin) inherit(stale, twin);
  }

  const added = entriesOf(leftFile).flatMap((entry) => {
    const rest = withoutVariants(entry, dropped);
    // Where an entry's sentences went to several, only its author knows which of them a test is for.
    const [heir, ...others] = rest ? [] : heirs.get(entry)!;
    for (const test of heir ? linesIn(entry, "test") : [])
      if (!others.length) note(heir, [test]);
      else if (!linesOf(rightFile).some(({ text }) => text === test.text))
        note(heir, asConflictComments([test]));
    return rest ?? [];
  });
  const noted = mapEntries(right.file, (entry) => {
    const [comments, tags] = [true, false].map((is) =>
      (notes.get(entry) ?? []).filter(({ kind }) => (kind === "comment") === is),
    );
    const lines = [...comments, ...withHeadLines(entry, tags).lines];
    return [withoutVariants({ kind: "entry", lines }, dropped) ?? []].flat();
  });
  // The update removes the placeholders that the left file has a message for.
  return {
    file: updateMessages(analyse(grammar, appendBlocks(noted, added))).file,
    conflicts: [...new Set(conflicts)],
  };
}

// Merges two messages files for one grammar, called left and right. The right file gives the order, and wins a
// conflict. What the left file loses in a conflict stays in the result as a comment. Its other entries are added at the
// end.

import type { Grammar } from "../../core/automaton/grammar.js";
import { analyse, slotsOf } from "./analysis.js";
import type { Analysis, SlotClaim } from "./analysis.js";
import { appendBlocks, asComments, mapEntries, withHeadLines } from "./blocks.js";
import { entriesOf, isWritten, linesOf, messageOf, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { statelessLinesOf } from "./tags.js";
import type { StatelessLine } from "./tags.js";
import { endComment, wordsOf } from "./sentence-text.js";
import { updateMessages } from "./update.js";
import { withoutVariants } from "./variants.js";
import type { Variant } from "./variants.js";

export interface MergedFile {
  readonly file: MessagesFile;
  /** The line numbers, in the left file, of the sentences, known mistakes and directives that lost a conflict. */
  readonly conflicts: readonly number[];
}

const CONFLICT = "# CONFLICT: another version had this instead.";

function asConflictComments(lines: readonly Line[]): Line[] {
  return asComments(CONFLICT, lines);
}

/**
 * Returns the left file's directives and comments outside entries that the right file lacks. If the right file has
 * another directive for the same thing, the left directive becomes a comment, and its line number is added to
 * `conflicts`.
 */
function linesOutsideEntries(left: MessagesFile, right: MessagesFile, conflicts: number[]): Line[] {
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

const linesIn = (entry: Entry, kind: Line["kind"]): Line[] =>
  entry.lines.filter((line) => line.kind === kind);

/**
 * Collects the changes to entries where both files have the same sentence or known mistake. One of the two lines is
 * dropped. The entry that keeps its line is called the receiver, because it takes over the other entry's comments,
 * tests and code.
 */
class EntryMerger {
  private readonly dropped: Variant[] = [];
  /** The lines that each receiver takes over. */
  private readonly addedLines = new Map<Entry, Line[]>();
  /** For each entry of the left file, the entries that have taken over some of its sentences. */
  private readonly receivers = new Map<Entry, Set<Entry>>();

  constructor(
    private readonly left: Analysis,
    private readonly right: Analysis,
    private readonly conflicts: number[],
  ) {}

  /**
   * Drops the right file's placeholder for a known mistake, and gives its comments and tests to the left file's entry.
   */
  dropRightPlaceholder(placeholder: StatelessLine, receiver: Entry): void {
    this.dropped.push({ line: placeholder.line, variant: 0 });
    this.keepEndComment(placeholder.line, receiver);
    if (!withoutVariants(placeholder.entry, this.dropped))
      for (const kind of ["comment", "test"] as const)
        this.addLines(receiver, linesIn(placeholder.entry, kind));
  }

  /**
   * Drops a sentence or known mistake of the left file. A message or code that differs from the receiver's is a
   * conflict.
   */
  dropLeftLine(leftLine: Variant & { entry: Entry }, receiver: Entry): void {
    const { left, right, receivers } = this;
    this.dropped.push(leftLine);
    receivers.set(leftLine.entry, (receivers.get(leftLine.entry) ?? new Set<Entry>()).add(receiver));
    this.addLines(receiver, linesIn(leftLine.entry, "comment"));
    for (const line of [leftLine.line, ...linesIn(leftLine.entry, "code")])
      this.keepEndComment(line, receiver);
    const code = linesIn(leftLine.entry, "code");
    if (!right.codes.has(receiver) && !this.addedLines.get(receiver)?.some(({ kind }) => kind === "code"))
      this.addLines(receiver, code);
    // The left code survives if the receiver has the same code, or has just taken the code over.
    const keepsCode =
      left.codes.get(leftLine.entry) === right.codes.get(receiver) ||
      this.addedLines.get(receiver)?.includes(code[0]);
    const losesMessage = isWritten(leftLine.entry) && messageOf(receiver) !== messageOf(leftLine.entry);
    const lost = [...(keepsCode ? [] : code), ...(losesMessage ? linesIn(leftLine.entry, "message") : [])];
    if (!lost.length) return;
    this.conflicts.push(leftLine.line.number);
    this.addLines(receiver, asConflictComments(lost));
  }

  /** Returns what remains of an entry of the left file. If nothing remains, its tests go to its receiver. */
  restOf(entry: Entry): Entry | null {
    const rest = this.withChanges(entry);
    if (rest) return rest;
    const receivers = [...this.receivers.get(entry)!];
    const isNew = ({ text }: Line): boolean =>
      !receivers.some(({ lines }) => lines.some((line) => line.text === text));
    const tests = linesIn(entry, "test").filter(isNew);
    // If there are several receivers, only the author knows which of them a test is for.
    if (tests.length) this.addLines(receivers[0], receivers.length > 1 ? asConflictComments(tests) : tests);
    return null;
  }

  /** Returns an entry of either file with the lines that it takes over, and without the lines that are dropped. */
  withChanges(entry: Entry): Entry | null {
    const addedLines = this.addedLines.get(entry) ?? [];
    const isComment = ({ kind }: Line): boolean => kind === "comment";
    const { lines } = withHeadLines(
      entry,
      addedLines.filter((line) => !isComment(line)),
    );
    return withoutVariants(
      { kind: "entry", lines: [...addedLines.filter(isComment), ...lines] },
      this.dropped,
    );
  }

  /** Turns the comment at the end of a dropped line into a comment line of the receiver. */
  private keepEndComment({ text }: Line, receiver: Entry): void {
    const comment = endComment(text);
    if (comment && !receiver.lines.some((line) => endComment(line.text) === comment))
      this.addLines(receiver, [newLine("comment", comment)]);
  }

  /** Adds a group of lines to an entry, unless the entry already has all of them. */
  private addLines(entry: Entry, lines: readonly Line[]): void {
    const addedLines = this.addedLines.get(entry) ?? [];
    const known = [...entry.lines, ...addedLines].map(({ text }) => text);
    if (lines.some(({ text }) => !known.includes(text)))
      this.addedLines.set(entry, [...addedLines, ...lines]);
  }
}

export function mergeMessages(grammar: Grammar, leftFile: MessagesFile, rightFile: MessagesFile): MergedFile {
  const conflicts: number[] = [];
  const outsideEntries = linesOutsideEntries(leftFile, rightFile, conflicts);
  const head = outsideEntries.length ? [...outsideEntries, newLine("blank")] : [];
  // Both files are read under the directives of the result, which decide what the error states are.
  const right = analyse(grammar, [...head, ...rightFile]);
  const left = analyse(grammar, [
    ...right.file.filter(({ kind }) => kind === "directive"),
    ...entriesOf(leftFile),
  ]);

  // A line of the left file is dropped if the right file has the same, unless only the left file has a written message.
  const merger = new EntryMerger(left, right, conflicts);
  for (const claim of left.claims) {
    const others = slotsOf(claim).map((slot) => right.owners.get(slot));
    if (others.every((other): other is SlotClaim => !!other && (other.written || !claim.written)))
      merger.dropLeftLine(claim, others[0].entry);
  }
  const rightMistakes = new Map(statelessLinesOf(right).map((mistake) => [mistake.key, mistake]));
  for (const mistake of statelessLinesOf(left)) {
    const counterpart = rightMistakes.get(mistake.key);
    if (counterpart && (counterpart.written || !mistake.written))
      merger.dropLeftLine({ ...mistake, variant: 0 }, counterpart.entry);
    else if (counterpart) merger.dropRightPlaceholder(counterpart, mistake.entry);
  }
  const staleKey = ({ line, entry }: { line: Line; entry: Entry }): string =>
    `${line.text.trim()}\n${messageOf(entry)}`;
  const rightStale = new Map(right.stale.map((stale) => [staleKey(stale), stale.entry]));
  for (const stale of left.stale) {
    const counterpart = rightStale.get(staleKey(stale));
    if (counterpart) merger.dropLeftLine(stale, counterpart);
  }

  const added = entriesOf(leftFile).flatMap((entry) => merger.restOf(entry) ?? []);
  const changedRight = mapEntries(right.file, (entry) => [merger.withChanges(entry) ?? []].flat());
  // The update removes the placeholders that the left file has a message for.
  return {
    file: updateMessages(analyse(grammar, appendBlocks(changedRight, added))).file,
    conflicts: [...new Set(conflicts)],
  };
}

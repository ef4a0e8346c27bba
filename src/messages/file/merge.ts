// Merges two messages files for one grammar. The right one gives the order, and wins a conflict.

import type { Grammar } from "../../core/automaton/grammar.js";
import { analyse, slotsOf } from "./analysis.js";
import type { Analysis, Claim } from "./analysis.js";
import { appendBlocks, asComments, mapEntries, withHeadLines } from "./blocks.js";
import { entriesOf, isWritten, linesOf, messageOf, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { printMistake } from "./heads.js";
import type { Mistake } from "./heads.js";
import { endComment, wordsOf } from "./sentence-text.js";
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

const linesIn = (entry: Entry, kind: Line["kind"]): Line[] =>
  entry.lines.filter((line) => line.kind === kind);

/** What the left file's entries leave to those of the right one that speak for their sentences and mistakes. */
class Handover {
  private readonly dropped: Variant[] = [];
  private readonly notes = new Map<Entry, Line[]>();
  private readonly heirs = new Map<Entry, Set<Entry>>();

  constructor(
    private readonly left: Analysis,
    private readonly right: Analysis,
    private readonly conflicts: number[],
  ) {}

  /** Drops the right file's placeholder for a known mistake, and gives its comments and tests to the left file's entry. */
  replace(placeholder: Mistake, heir: Entry): void {
    this.dropped.push({ line: placeholder.line, variant: 0 });
    this.keepEndComment(placeholder.line, heir);
    if (!withoutVariants(placeholder.entry, this.dropped))
      for (const kind of ["comment", "test"] as const) this.note(heir, linesIn(placeholder.entry, kind));
  }

  giveWay(own: Variant & { entry: Entry }, heir: Entry): void {
    const { left, right, heirs } = this;
    this.dropped.push(own);
    heirs.set(own.entry, (heirs.get(own.entry) ?? new Set<Entry>()).add(heir));
    this.note(heir, linesIn(own.entry, "comment"));
    for (const line of [own.line, ...linesIn(own.entry, "code")]) this.keepEndComment(line, heir);
    const code = linesIn(own.entry, "code");
    if (!right.codes.has(heir) && !this.notes.get(heir)?.some(({ kind }) => kind === "code"))
      this.note(heir, code);
    const keepsCode =
      left.codes.get(own.entry) === right.codes.get(heir) || this.notes.get(heir)?.includes(code[0]);
    const isRival = isWritten(own.entry) && messageOf(heir) !== messageOf(own.entry);
    const lost = [...(keepsCode ? [] : code), ...(isRival ? linesIn(own.entry, "message") : [])];
    if (!lost.length) return;
    this.conflicts.push(own.line.number);
    this.note(heir, asConflictComments(lost));
  }

  /** What is left of an entry of the left file. If nothing is, its tests go to its heir. */
  restOf(entry: Entry): Entry | null {
    const rest = this.withNotes(entry);
    if (rest) return rest;
    const heirs = [...this.heirs.get(entry)!];
    const isNew = ({ text }: Line): boolean =>
      !heirs.some(({ lines }) => lines.some((line) => line.text === text));
    const tests = linesIn(entry, "test").filter(isNew);
    // Among several heirs, only the author knows which of them a test is for.
    if (tests.length) this.note(heirs[0], heirs.length > 1 ? asConflictComments(tests) : tests);
    return null;
  }

  /** An entry of either file with the lines that it takes over, and without the sentences that it gives up. */
  withNotes(entry: Entry): Entry | null {
    const notes = this.notes.get(entry) ?? [];
    const isComment = ({ kind }: Line): boolean => kind === "comment";
    const { lines } = withHeadLines(
      entry,
      notes.filter((line) => !isComment(line)),
    );
    return withoutVariants({ kind: "entry", lines: [...notes.filter(isComment), ...lines] }, this.dropped);
  }

  /** The comment at the end of a line that is dropped becomes a comment line of the heir. */
  private keepEndComment({ text }: Line, heir: Entry): void {
    const comment = endComment(text);
    if (comment && !heir.lines.some((line) => endComment(line.text) === comment))
      this.note(heir, [newLine("comment", comment)]);
  }

  private note(entry: Entry, lines: readonly Line[]): void {
    const notes = this.notes.get(entry) ?? [];
    const known = [...entry.lines, ...notes].map(({ text }) => text);
    if (lines.some(({ text }) => !known.includes(text))) this.notes.set(entry, [...notes, ...lines]);
  }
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

  const handover = new Handover(left, right, conflicts);
  for (const claim of left.claims) {
    const others = slotsOf(claim).map((slot) => right.owners.get(slot));
    if (others.every((other): other is Claim => !!other && (other.written || !claim.written)))
      handover.giveWay(claim, others[0].entry);
  }
  const rightMistakes = new Map(right.mistakes.map((mistake) => [printMistake(mistake.known), mistake]));
  for (const mistake of left.mistakes) {
    const twin = rightMistakes.get(printMistake(mistake.known));
    if (twin && (twin.written || !mistake.written)) handover.giveWay({ ...mistake, variant: 0 }, twin.entry);
    else if (twin) handover.replace(twin, mistake.entry);
  }
  const staleKey = ({ line, entry }: { line: Line; entry: Entry }): string =>
    `${line.text.trim()}\n${messageOf(entry)}`;
  const rightStale = new Map(right.stale.map((stale) => [staleKey(stale), stale.entry]));
  for (const stale of left.stale) {
    const twin = rightStale.get(staleKey(stale));
    if (twin) handover.giveWay(stale, twin);
  }

  const added = entriesOf(leftFile).flatMap((entry) => handover.restOf(entry) ?? []);
  const noted = mapEntries(right.file, (entry) => [handover.withNotes(entry) ?? []].flat());
  // The update removes the placeholders that the left file has a message for.
  return {
    file: updateMessages(analyse(grammar, appendBlocks(noted, added))).file,
    conflicts: [...new Set(conflicts)],
  };
}

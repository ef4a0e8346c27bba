// Reads and prints a .messages file. docs/messages.md describes the format. Every line is kept as it was written, so
// that an update can leave alone what it does not change. No grammar is needed here: analysis.ts looks up the names.
//
// A file is a list of blocks. A block is an entry, or a single line outside any entry. An entry has a head (its
// sentences or known mistakes, with their comments, tests and code), a blank line, and a message.

/** Stands for a message that the author has not written yet. */
export const PLACEHOLDER = "<YOUR SYNTAX ERROR MESSAGE HERE>";

/**
 * The kinds of `@` line that belong to an entry: `@mistake`, `@test` and `@code`. A `@node` line has the kind `mistake`
 * too, since it also names something that is wrong in any error state.
 */
type Tag = "mistake" | "test" | "code";

export interface Line {
  /** A `generated` line is a `##` comment under a sentence. Any other line that starts with `#` is a `comment`. */
  readonly kind: "blank" | "comment" | "generated" | "directive" | "sentence" | Tag | "message";
  readonly text: string;
  /** The line number, from 1. A line that was not read from a file has 0. */
  readonly number: number;
}

/** Sentences or known mistakes with their message. `lines` has the head, a blank line, and the message. */
export interface Entry {
  readonly kind: "entry";
  readonly lines: readonly Line[];
}

export type MessagesFile = readonly (Entry | Line)[];

export class MessagesSyntaxError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Matches the start of a sentence, and captures the name of its top rule. */
const SENTENCE = /^(?:@only\s+)?([^\s:"@]+)\s*:/;
/**
 * The directives of the first format. In a file of that format, a message line may start with any newer directive's
 * name.
 */
const FORMAT_1_DIRECTIVE = /^@(label|example|close|keep|dialect)\s/;
const TAG = /^@(mistake|node|test|code)(?!\S)/;
/** A `@` line that format 2 added, with enough of its arguments that it is unlikely to be a line of a message. */
const FORMAT_2_LINE = /^@((mistake|test|link|noun)\s+"|phrase\s+\S+\s+"|code\s+\S+$)/;
/** The same for the lines that format 3 added: `@node NAME` and `@mistake NAME`. */
const FORMAT_3_LINE = /^@(node\s+\S+|mistake\s+[^\s"]\S*)(\s+(->|@in\s|#).*)?$/;
const GIT_CONFLICT_MARKER = /^(<{7}|>{7}|\|{7})( |$)|^={7}$/;

export function newLine(kind: Line["kind"], text = ""): Line {
  return { kind, text, number: 0 };
}

const tagOf = (text: string): Tag | undefined =>
  TAG.exec(text.trim())?.[1].replace("node", "mistake") as Tag | undefined;

/** Whether a line is a `@node` line, and not one of the other known mistakes. */
export const isNodeLine = ({ kind, text }: Line): boolean => kind === "mistake" && /^\s*@node/.test(text);

/** Whether a line says what its entry is for, which a sentence and a known mistake do. */
export const isSubject = ({ kind }: Line): boolean => kind === "sentence" || kind === "mistake";

/**
 * Reads `text` as one line for the head of an entry. Returns undefined unless it is a `#` comment, a sentence or a tag.
 */
export function readHeadLine(text: string): Line | undefined {
  const trimmed = text.trim();
  const kind = /^#(?!#)/.test(trimmed) ? "comment" : SENTENCE.test(trimmed) ? "sentence" : tagOf(trimmed);
  return kind && !/[\r\n]/.test(trimmed) ? newLine(kind, trimmed) : undefined;
}

/**
 * Removes the comments, tests and code from the end of `file`, and returns them. They stand right above the entry that
 * starts next, so they belong to that entry and move with it.
 */
function takeLeadingLines(file: (Entry | Line)[]): Line[] {
  const belongs = (block: Entry | Line): boolean =>
    block.kind === "comment" || (block.kind === "directive" && !!tagOf(block.text));
  const lead = file.splice(file.findLastIndex((block) => !belongs(block)) + 1) as Line[];
  return lead.map((line) => (line.kind === "comment" ? line : { ...line, kind: tagOf(line.text)! }));
}

/**
 * Returns the error for a line outside any entry that looks like message text. The real cause may be in `last`, the
 * entry before it: if a `@` line was read as that entry's message, the real message is left standing alone.
 */
function strayLineError(number: number, last: readonly Line[], top = "Top"): MessagesSyntaxError {
  const swallowed = last.find(
    ({ kind, text }) =>
      kind === "message" && [FORMAT_2_LINE, FORMAT_3_LINE].some((line) => line.test(text.trim())),
  );
  return new MessagesSyntaxError(
    swallowed?.number ?? number,
    swallowed
      ? "This line is read as a part of a message. @test and @code go right under the sentences, with no blank line. " +
          "Anything else needs a blank line after the message."
      : `Expected a sentence, which starts with a top rule and a colon (${top}: …). ` +
          "If this line belongs to the message above, remove the blank line between them.",
  );
}

/**
 * Parses a file, or throws a `MessagesSyntaxError`. `tops` are the names of the grammar's top rules. They distinguish a
 * sentence from a message line that starts with a word and a colon.
 */
export function parseMessages(text: string, tops: readonly string[] = []): MessagesFile {
  const texts = text.split(/\r\n?|\n/);
  if (texts.at(-1) === "") texts.pop();
  const conflict = texts.findIndex((line) => GIT_CONFLICT_MARKER.test(line.trimEnd()));
  if (conflict >= 0)
    throw new MessagesSyntaxError(conflict + 1, "This is a Git conflict marker. Resolve the conflict first.");

  const file: (Entry | Line)[] = [];
  // The lines of the latest entry, and the part of it that is being read. The gap lies between its head and its
  // message.
  let lines: Line[] = [];
  let within = "nothing" as "nothing" | "sentences" | "gap" | "message";
  const noMessageError = (): MessagesSyntaxError =>
    new MessagesSyntaxError(
      lines.findLast(isSubject)!.number,
      `This ${isNodeLine(lines.findLast(isSubject)!) ? "node" : lines.findLast(isSubject)!.kind} has no message. After it, put a blank line and then a message or ${PLACEHOLDER}.`,
    );

  texts.forEach((text, index) => {
    const trimmed = text.trim();
    const line = (kind: Line["kind"]): Line => ({ kind, text, number: index + 1 });
    const errorHere = (message: string): Error => new MessagesSyntaxError(index + 1, message);
    const top = SENTENCE.exec(trimmed)?.[1];
    const tag = tagOf(trimmed);
    // A line of format 2 is recognized only in an entry that has a tag, which shows that the file uses that format.
    // Likewise, a line of format 3 is recognized only in an entry that has another such line.
    const isOfFormat2 = FORMAT_2_LINE.test(trimmed) && lines.some((line) => line.kind === tagOf(line.text));
    const isOfFormat3 =
      FORMAT_3_LINE.test(trimmed) &&
      lines.some((line) => line.kind === "mistake" && FORMAT_3_LINE.test(line.text.trim()));
    const startsBlock =
      (top !== undefined && tops.includes(top)) ||
      FORMAT_1_DIRECTIVE.test(trimmed) ||
      isOfFormat2 ||
      isOfFormat3;
    const followsSentence = within === "sentences" && lines.findLast(isSubject)?.kind === "sentence";

    if (!trimmed) {
      if (within === "message") within = "nothing";
      else if (within === "sentences") within = "gap";
      (within === "gap" ? lines : file).push(line("blank"));
    } else if (within === "message") {
      if (startsBlock)
        throw errorHere(
          "Put a blank line before this one. If it is a part of the message, start it with a backslash.",
        );
      lines.push(line(trimmed.startsWith("#") ? "comment" : "message"));
    } else if (trimmed.startsWith("#")) {
      if (within === "nothing") file.push(line("comment"));
      else lines.push(line(followsSentence && trimmed.startsWith("##") ? "generated" : "comment"));
    } else if (within === "gap") {
      if (startsBlock && tag && tag !== "mistake")
        throw errorHere(`Remove the blank line before this @${tag}.`);
      if (startsBlock) throw noMessageError();
      within = "message";
      lines.push(line("message"));
    } else if (top !== undefined || tag === "mistake" || (tag && within === "sentences")) {
      if (within === "nothing") {
        lines = takeLeadingLines(file);
        file.push({ kind: "entry", lines });
      }
      within = "sentences";
      lines.push(line(tag ?? "sentence"));
    } else if (within === "sentences") {
      throw errorHere("Put a blank line between the sentences of an entry and its message.");
    } else if (trimmed.startsWith("@") && !trimmed.startsWith("@only")) {
      file.push(line("directive"));
    } else {
      throw strayLineError(index + 1, lines, tops[0]);
    }
  });
  if (within === "sentences" || within === "gap") throw noMessageError();
  return file;
}

export function linesOf(file: MessagesFile): Line[] {
  return file.flatMap((block) => (block.kind === "entry" ? block.lines : block));
}

export function printMessages(file: MessagesFile): string {
  return linesOf(file)
    .map(({ text }) => `${text}\n`)
    .join("");
}

export function entriesOf(file: MessagesFile): Entry[] {
  return file.filter((block) => block.kind === "entry");
}

/**
 * Matches a message line that could be read as a comment, directive, conflict marker or sentence. A backslash escapes
 * it.
 */
const ESCAPABLE = /^(\\*([#@]|[<>|=]{7})|[^\s:"@]+\s*:)/;

/** Returns the text of an entry's message, with the backslashes that escape its lines removed. */
export function messageOf(entry: Entry): string {
  return entry.lines
    .filter(({ kind }) => kind === "message")
    .map(({ text }) => (text.startsWith("\\") && ESCAPABLE.test(text) ? text.slice(1) : text).trimEnd())
    .join("\n")
    .trim();
}

/** Whether the author has written the entry's message, so that it no longer has the placeholder. */
export function isWritten(entry: Entry): boolean {
  return !messageOf(entry).includes(PLACEHOLDER);
}

/**
 * Turns a message into lines that `messageOf` reads back. Blank lines are dropped, because a blank line ends a message.
 */
export function messageLines(message: string, tops: readonly string[]): Line[] {
  const texts = (message.trim() || PLACEHOLDER).split(/\r\n?|\n/).filter((text) => text.trim());
  return texts.map((text) => {
    const trimmed = text.trim();
    const escape =
      ESCAPABLE.test(trimmed) &&
      (/^[\\#@<>|=]/.test(trimmed) || tops.includes(SENTENCE.exec(trimmed)?.[1] ?? ""));
    return newLine("message", escape ? `\\${trimmed}` : text.trimEnd());
  });
}

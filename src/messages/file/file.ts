// Reads and prints a .messages file. Every line is kept as it was written, so that an update can
// leave alone what it does not change. Names mean nothing here: analysis.ts looks them up.

export const PLACEHOLDER = "<YOUR SYNTAX ERROR MESSAGE HERE>";

/** The lines that can stand among an entry's sentences, by the word after their `@`. */
type Tag = "mistake" | "test" | "code";

export interface Line {
  /** `generated` is a `##` comment that follows a sentence. */
  readonly kind: "blank" | "comment" | "generated" | "directive" | "sentence" | Tag | "message";
  readonly text: string;
  /** From 1. A line that was not read from a file has 0. */
  readonly number: number;
}

/** Sentences or known mistakes, with their comments, tests and code; a blank line, and a message. */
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

const SENTENCE = /^(?:@only\s+)?([^\s:"@]+)\s*:/;
/** Those of format 1. In that format, a line of a message may start with any later one. */
const DIRECTIVE = /^@(label|example|close|keep|dialect)\s/;
const TAG = /^@(mistake|test|code)(?!\S)/;
/** Hardly a line of a message. */
const OF_FORMAT_2 = /^@((mistake|test|link|noun)\s+"|phrase\s+\S+\s+"|code\s+\S+$)/;
const CONFLICT = /^(<{7}|>{7}|\|{7})( |$)|^={7}$/;

export function newLine(kind: Line["kind"], text = ""): Line {
  return { kind, text, number: 0 };
}

const tagOf = (text: string): Tag | undefined => TAG.exec(text.trim())?.[1] as Tag | undefined;

/** Whether it says what an entry is for. */
export const isSubject = ({ kind }: Line): boolean => kind === "sentence" || kind === "mistake";

/** A line that can stand before an entry's message, if `text` is one. */
export function headLine(text: string): Line | undefined {
  const bare = text.trim();
  const kind = /^#(?!#)/.test(bare) ? "comment" : SENTENCE.test(bare) ? "sentence" : tagOf(bare);
  return kind && !/[\r\n]/.test(bare) ? newLine(kind, bare) : undefined;
}

/** Comments right above an entry are about it, and move with it. So do its tests and its code. */
function takeLead(file: (Entry | Line)[]): Line[] {
  const belongs = (block: Entry | Line): boolean =>
    block.kind === "comment" || (block.kind === "directive" && !!tagOf(block.text));
  const lead = file.splice(file.findLastIndex((block) => !belongs(block)) + 1) as Line[];
  return lead.map((line) => (line.kind === "comment" ? line : { ...line, kind: tagOf(line.text)! }));
}

/** For a line that can only be a part of a message, and stands alone. `last` is the entry before it. */
function strayLine(number: number, last: readonly Line[], top = "Top"): MessagesSyntaxError {
  const swallowed = last.find(({ kind, text }) => kind === "message" && OF_FORMAT_2.test(text.trim()));
  return new MessagesSyntaxError(
    swallowed?.number ?? number,
    swallowed
      ? "This line is read as a part of a message. @test and @code go right under the sentences, with no blank line. " +
          "Anything else needs a blank line after the message."
      : `Expected a sentence, which starts with a top rule and a colon (${top}: …). ` +
          "If this line belongs to the message above, remove the blank line between them.",
  );
}

/** The names of the `tops` tell a sentence from a message that starts with a word and a colon. */
export function parseMessages(text: string, tops: readonly string[] = []): MessagesFile {
  const texts = text.split(/\r\n?|\n/);
  if (texts.at(-1) === "") texts.pop();
  const conflict = texts.findIndex((line) => CONFLICT.test(line.trimEnd()));
  if (conflict >= 0)
    throw new MessagesSyntaxError(conflict + 1, "This is a Git conflict marker. Resolve the conflict first.");

  const file: (Entry | Line)[] = [];
  let lines: Line[] = [];
  let within = "nothing" as "nothing" | "sentences" | "gap" | "message";
  const noMessage = (): MessagesSyntaxError =>
    new MessagesSyntaxError(
      lines.findLast(isSubject)!.number,
      `This ${lines.findLast(isSubject)!.kind} has no message. After it, put a blank line and then a message or ${PLACEHOLDER}.`,
    );

  texts.forEach((text, index) => {
    const bare = text.trim();
    const line = (kind: Line["kind"]): Line => ({ kind, text, number: index + 1 });
    const fault = (message: string): Error => new MessagesSyntaxError(index + 1, message);
    const top = SENTENCE.exec(bare)?.[1];
    const tag = tagOf(bare);
    const isOfFormat2 = OF_FORMAT_2.test(bare) && lines.some((line) => line.kind === tagOf(line.text));
    const startsBlock = (top !== undefined && tops.includes(top)) || DIRECTIVE.test(bare) || isOfFormat2;
    const followsSentence = within === "sentences" && lines.findLast(isSubject)?.kind === "sentence";

    if (!bare) {
      if (within === "message") within = "nothing";
      else if (within === "sentences") within = "gap";
      (within === "gap" ? lines : file).push(line("blank"));
    } else if (within === "message") {
      if (startsBlock)
        throw fault(
          "Put a blank line before this one. If it is a part of the message, start it with a backslash.",
        );
      lines.push(line(bare.startsWith("#") ? "comment" : "message"));
    } else if (bare.startsWith("#")) {
      if (within === "nothing") file.push(line("comment"));
      else lines.push(line(followsSentence && bare.startsWith("##") ? "generated" : "comment"));
    } else if (within === "gap") {
      if (startsBlock && tag && tag !== "mistake") throw fault(`Remove the blank line before this @${tag}.`);
      if (startsBlock) throw noMessage();
      within = "message";
      lines.push(line("message"));
    } else if (top !== undefined || tag === "mistake" || (tag && within === "sentences")) {
      if (within === "nothing") {
        lines = takeLead(file);
        file.push({ kind: "entry", lines });
      }
      within = "sentences";
      lines.push(line(tag ?? "sentence"));
    } else if (within === "sentences") {
      throw fault("Put a blank line between the sentences of an entry and its message.");
    } else if (bare.startsWith("@") && !bare.startsWith("@only")) {
      file.push(line("directive"));
    } else {
      throw strayLine(index + 1, lines, tops[0]);
    }
  });
  if (within === "sentences" || within === "gap") throw noMessage();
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

// A backslash in front keeps a line of a message from being read as something else.
const ESCAPABLE = /^(\\*([#@]|[<>|=]{7})|[^\s:"@]+\s*:)/;

export function messageOf(entry: Entry): string {
  return entry.lines
    .filter(({ kind }) => kind === "message")
    .map(({ text }) => (text.startsWith("\\") && ESCAPABLE.test(text) ? text.slice(1) : text).trimEnd())
    .join("\n")
    .trim();
}

export function isWritten(entry: Entry): boolean {
  return !messageOf(entry).includes(PLACEHOLDER);
}

/** The lines that `messageOf` reads back as `message`, less its blank lines, which the format cannot hold. */
export function messageLines(message: string, tops: readonly string[]): Line[] {
  const texts = (message.trim() || PLACEHOLDER).split(/\r\n?|\n/).filter((text) => text.trim());
  return texts.map((text) => {
    const bare = text.trim();
    const escape =
      ESCAPABLE.test(bare) && (/^[\\#@<>|=]/.test(bare) || tops.includes(SENTENCE.exec(bare)?.[1] ?? ""));
    return newLine("message", escape ? `\\${bare}` : text.trimEnd());
  });
}

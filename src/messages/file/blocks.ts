// Builds and rearranges the blocks of a messages file. A block is an entry, or a single line outside any entry. Each
// function returns a new value, and leaves its arguments unchanged.

import { isSubject, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";

export function newEntry(sentences: readonly Line[], message: readonly Line[]): Entry {
  return { kind: "entry", lines: [...sentences, newLine("blank"), ...message] };
}

/** Adds lines to the end of an entry's head, which is the part before the blank line and the message. */
export function withHeadLines({ lines }: Entry, added: readonly Line[]): Entry {
  return {
    kind: "entry",
    lines: lines.toSpliced(
      lines.findIndex(({ kind }) => kind === "blank"),
      0,
      ...added,
    ),
  };
}

/** Removes sentences or known mistakes from an entry, with their `##` comments. Returns null if none is left. */
export function withoutSentences(entry: Entry, sentences: ReadonlySet<Line>): Entry | null {
  let isRemoving = false;
  const lines = entry.lines.filter((line) => {
    if (isSubject(line)) isRemoving = sentences.has(line);
    const belongsToSubject = isSubject(line) || line.kind === "generated";
    return !(isRemoving && belongsToSubject);
  });
  return lines.some(isSubject) ? { kind: "entry", lines } : null;
}

/** Adds blocks at the end, each after a blank line. */
export function appendBlocks(file: MessagesFile, blocks: MessagesFile): MessagesFile {
  const result = [...file];
  for (const block of blocks) {
    if (result.length && result.at(-1)!.kind !== "blank") result.push(newLine("blank"));
    result.push(block);
  }
  return result;
}

/** Replaces each entry with the blocks that `change` returns. If there are none, the next blank line is removed too. */
export function mapEntries(file: MessagesFile, change: (entry: Entry) => MessagesFile): MessagesFile {
  const result: (Entry | Line)[] = [];
  let wasLastRemoved = false;
  for (const block of file) {
    const blocks = block.kind === "entry" ? change(block) : [block];
    if (!wasLastRemoved || block.kind !== "blank") result.push(...blocks);
    wasLastRemoved = !blocks.length;
  }
  return result;
}

/** Turns lines that would otherwise be lost into `#` comments, under a heading that says why. */
export function asComments(heading: string, lines: readonly Line[]): Line[] {
  return [heading, ...lines.map(({ text }) => `# ${text}`)].map((text) => newLine("comment", text));
}

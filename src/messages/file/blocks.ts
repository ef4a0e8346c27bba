// Makes and rearranges the entries of a file.

import { isSubject, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";

export function newEntry(sentences: readonly Line[], message: readonly Line[]): Entry {
  return { kind: "entry", lines: [...sentences, newLine("blank"), ...message] };
}

/** With more lines at the end of those before its message. */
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

/** An entry less some sentences or mistakes and their `##` comments, or null if it is then about nothing. */
export function withoutSentences(entry: Entry, sentences: ReadonlySet<Line>): Entry | null {
  let gone = false;
  const lines = entry.lines.filter((line) => {
    if (isSubject(line)) gone = sentences.has(line);
    return !gone || (!isSubject(line) && line.kind !== "generated");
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

/** Puts the blocks that `change` returns in the place of each entry. A removed entry takes its blank line along. */
export function mapEntries(file: MessagesFile, change: (entry: Entry) => MessagesFile): MessagesFile {
  const result: (Entry | Line)[] = [];
  let removed = false;
  for (const block of file) {
    const blocks = block.kind === "entry" ? change(block) : [block];
    if (!removed || block.kind !== "blank") result.push(...blocks);
    removed = !blocks.length;
  }
  return result;
}

/** Keeps lines that would otherwise be lost, under a comment that says why. */
export function asComments(heading: string, lines: readonly Line[]): Line[] {
  return [heading, ...lines.map(({ text }) => `# ${text}`)].map((text) => newLine("comment", text));
}

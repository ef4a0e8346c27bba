// Reads a messages file that is being typed. A paragraph with a format error is left out, and the rest is still read.

import {
  readHeadLine,
  linesOf,
  MessagesSyntaxError,
  parseMessages,
} from "../../../src/messages/file/file.js";
import type { Line, MessagesFile } from "../../../src/messages/file/file.js";

/** A text with this many format errors is probably not a messages file, and is read as empty. */
const MAX_FAULTS = 50;

export interface UnfinishedFile {
  readonly file: MessagesFile;
  readonly faults: readonly { line: number; message: string }[];
  /** The kind of each line, counted from 0. For a line that is left out, the kind is a guess or undefined. */
  readonly kinds: readonly (Line["kind"] | undefined)[];
}

function kindAlone(text: string): Line["kind"] | undefined {
  const bare = text.trim();
  if (!bare) return "blank";
  if (bare.startsWith("##")) return "generated";
  return readHeadLine(bare)?.kind ?? (/^@(?!only)/.test(bare) ? "directive" : undefined);
}

/** The line ends of `text` must be line feeds. */
export function readUnfinished(text: string, tops: readonly string[]): UnfinishedFile {
  const written = text.split("\n");
  const kept = [...written];
  const faults: { line: number; message: string }[] = [];
  let file: MessagesFile | undefined;
  for (let count = 0; !file && count < MAX_FAULTS; count++)
    try {
      file = parseMessages(kept.join("\n"), tops);
    } catch (error) {
      if (!(error instanceof MessagesSyntaxError)) throw error;
      let [first, end] = [error.line - 1, error.line];
      while (kept[first - 1]?.trim()) first--;
      while (kept[end]?.trim()) end++;
      // If the previous paragraph was left out, this may be a message that only lost its sentences, so it is not
      // reported.
      const before = written.findLastIndex((line, i) => i < first && line.trim());
      if (before < 0 || kept[before]) faults.push({ line: error.line, message: error.message });
      kept.fill("", first, end);
    }
  const lines = linesOf(file ?? []);
  const kinds = written.map((line, i) => (kept[i] && lines[i]?.kind) || kindAlone(line));
  return { file: file ?? [], faults, kinds };
}

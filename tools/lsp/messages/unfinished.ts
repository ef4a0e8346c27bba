// Reads a messages file that is being typed. A paragraph that breaks the format is left out, and the rest still counts.

import { headLine, linesOf, MessagesSyntaxError, parseMessages } from "../../../src/messages/file/file.js";
import type { Line, MessagesFile } from "../../../src/messages/file/file.js";

/** A text with more is no messages file. */
const MOST_FAULTS = 50;

export interface Unfinished {
  readonly file: MessagesFile;
  readonly faults: readonly { line: number; message: string }[];
  /** By line from 0, also for those that are left out. One that fits no kind has none. */
  readonly kinds: readonly (Line["kind"] | undefined)[];
}

function kindAlone(text: string): Line["kind"] | undefined {
  const bare = text.trim();
  if (!bare) return "blank";
  if (bare.startsWith("##")) return "generated";
  return headLine(bare)?.kind ?? (/^@(?!only)/.test(bare) ? "directive" : undefined);
}

/** `text` has line feeds. */
export function readUnfinished(text: string, tops: readonly string[]): Unfinished {
  const written = text.split("\n");
  const kept = [...written];
  const faults: { line: number; message: string }[] = [];
  let file: MessagesFile | undefined;
  for (let count = 0; !file && count < MOST_FAULTS; count++)
    try {
      file = parseMessages(kept.join("\n"), tops);
    } catch (error) {
      if (!(error instanceof MessagesSyntaxError)) throw error;
      let [first, end] = [error.line - 1, error.line];
      while (kept[first - 1]?.trim()) first--;
      while (kept[end]?.trim()) end++;
      // A message is not to blame for the loss of its sentences.
      const before = written.findLastIndex((line, i) => i < first && line.trim());
      if (before < 0 || kept[before]) faults.push({ line: error.line, message: error.message });
      kept.fill("", first, end);
    }
  const lines = linesOf(file ?? []);
  const kinds = written.map((line, i) => (kept[i] && lines[i]?.kind) || kindAlone(line));
  return { file: file ?? [], faults, kinds };
}

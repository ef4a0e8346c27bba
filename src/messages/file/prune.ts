// Removes the stale sentences of a messages file, and the entries that have no other sentence. A sentence is stale if
// it no longer leads to an error state, or is on hold.

import type { Analysis } from "./analysis.js";
import { appendBlocks, mapEntries } from "./blocks.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { withoutVariants } from "./variants.js";

export interface PrunedFile {
  readonly file: MessagesFile;
  /** What was removed, as entries with their messages, so that the author can paste them back. */
  readonly removed: MessagesFile;
  /** The number of sentences that were removed. */
  readonly sentences: number;
}

/** Prunes the file. A stale sentence stays if `spares` returns true for its line. */
export function pruneMessages(analysis: Analysis, spares: (line: Line) => boolean = () => false): PrunedFile {
  const { file, claims } = analysis;
  const stale = analysis.stale.filter(({ line }) => !spares(line));
  const removed: Entry[] = [];
  const kept = mapEntries(file, (entry) => {
    const pruned = stale.filter((each) => each.entry === entry);
    if (!pruned.length) return [entry];
    const rest = withoutVariants(entry, pruned);
    // If the entry stays, the report gets a copy of it that has only the pruned sentences.
    const lines = entry.lines.filter(({ kind }) => kind !== "mistake" && kind !== "test");
    const staying = [...claims, ...analysis.stale].filter(
      (each) => each.entry === entry && !pruned.some((one) => one === each),
    );
    removed.push(rest ? withoutVariants({ kind: "entry", lines }, staying)! : entry);
    return rest ? [rest] : [];
  });
  return { file: kept, removed: appendBlocks([], removed), sentences: stale.length };
}

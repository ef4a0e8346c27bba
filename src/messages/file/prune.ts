// Removes stale sentences, and the entries that have nothing else.

import type { Analysis } from "./analysis.js";
import { appendBlocks, mapEntries } from "./blocks.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { withoutVariants } from "./variants.js";

export interface Pruning {
  readonly file: MessagesFile;
  /** As entries with their messages, which can be put back as they are. */
  readonly removed: MessagesFile;
  readonly sentences: number;
}

/** The sentences that `spares` accepts stay, although they are stale. */
export function pruneMessages(analysis: Analysis, spares: (line: Line) => boolean = () => false): Pruning {
  const { file, claims } = analysis;
  const stale = analysis.stale.filter(({ line }) => !spares(line));
  const removed: Entry[] = [];
  const kept = mapEntries(file, (entry) => {
    const gone = stale.filter((each) => each.entry === entry);
    if (!gone.length) return [entry];
    const rest = withoutVariants(entry, gone);
    const lines = entry.lines.filter(({ kind }) => kind !== "mistake" && kind !== "test");
    const staying = [...claims, ...analysis.stale].filter(
      (each) => each.entry === entry && !gone.some((one) => one === each),
    );
    removed.push(rest ? withoutVariants({ kind: "entry", lines }, staying)! : entry);
    return rest ? [rest] : [];
  });
  return { file: kept, removed: appendBlocks([], removed), sentences: stale.length };
}

// Removes stale sentences, and the entries that have nothing else.

import type { Analysis } from "./analysis.js";
import { appendBlocks, mapEntries } from "./blocks.js";
import type { Entry, MessagesFile } from "./file.js";
import { withoutVariants } from "./variants.js";

export interface Pruning {
  readonly file: MessagesFile;
  /** As entries with their messages, which can be put back as they are. */
  readonly removed: MessagesFile;
  readonly sentences: number;
}

export function pruneMessages({ file, stale, claims }: Analysis): Pruning {
  const removed: Entry[] = [];
  const kept = mapEntries(file, (entry) => {
    const gone = stale.filter((each) => each.entry === entry);
    if (!gone.length) return [entry];
    const rest = withoutVariants(entry, gone);
    const lines = entry.lines.filter(({ kind }) => kind !== "mistake" && kind !== "test");
    const sound = claims.filter((claim) => claim.entry === entry);
    removed.push(rest ? withoutVariants({ kind: "entry", lines }, sound)! : entry);
    return rest ? [rest] : [];
  });
  return { file: kept, removed: appendBlocks([], removed), sentences: stale.length };
}

// The table of habits that `build --corpus` puts into compiled messages.

import type { HabitTable, Lexicon } from "../../runtime/reading/lexicon.js";
import { sketcherOf } from "../../runtime/reading/sketch.js";
import { kindsOf, MEMORY } from "../../runtime/repair/habit.js";

/** About 5 KB, gzipped. */
const MAX_RUNS = 1500;

/** The commonest runs of tokens. Names, numbers and strings count by their kind, so no word of the texts is kept. */
export function habitTableOf(lexicon: Lexicon, texts: readonly string[]): HabitTable {
  const counts = new Map<string, number>();
  for (const text of texts) {
    const kinds = kindsOf(sketcherOf(lexicon)(text, 0));
    for (let at = MEMORY; at < kinds.length; at++) {
      const run = kinds.slice(at - MEMORY, at + 1).join(" ");
      counts.set(run, (counts.get(run) ?? 0) + 1);
    }
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, MAX_RUNS);
  // In order of their text they compress best.
  return Object.fromEntries(commonest.sort(([a], [b]) => (a < b ? -1 : 1)));
}

// Collects the corpus statistics that `build --corpus` puts into compiled messages. They count short sequences of
// tokens, so that the repair search can prefer a repair that looks like usual code.

import type { HabitTable, Lexicon } from "../../runtime/reading/lexicon.js";
import { sketcherOf } from "../../runtime/reading/sketch.js";
import { kindsOf, MEMORY } from "../../runtime/repair/habit.js";

/** This many sequences take about 5 KB, gzipped. */
const MAX_SEQUENCES = 1500;

/**
 * Returns the commonest sequences of tokens, with their counts. Names, numbers and strings count only by their kind, so
 * no word of the texts is kept.
 */
export function habitTableOf(lexicon: Lexicon, texts: readonly string[]): HabitTable {
  const counts = new Map<string, number>();
  for (const text of texts) {
    const kinds = kindsOf(sketcherOf(lexicon)(text, 0));
    for (let at = MEMORY; at < kinds.length; at++) {
      const sequence = kinds.slice(at - MEMORY, at + 1).join(" ");
      counts.set(sequence, (counts.get(sequence) ?? 0) + 1);
    }
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, MAX_SEQUENCES);
  // The table compresses best when its keys are sorted.
  return Object.fromEntries(commonest.sort(([a], [b]) => (a < b ? -1 : 1)));
}

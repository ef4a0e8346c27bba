// Collects the corpus statistics that `build --corpus` puts into compiled messages. They count short sequences of
// tokens, so that the repair search can prefer a repair that looks like usual code.

import type { CorpusStatistics, Lexicon } from "../../runtime/reading/lexicon.js";
import { roughScannerOf } from "../../runtime/reading/rough-scan.js";
import { tokenKindsOf, CONTEXT_LENGTH } from "../../runtime/repair/ngram-model.js";

/** This many sequences take about 5 KB, gzipped. */
const MAX_SEQUENCES = 1500;

/**
 * Returns the commonest sequences of tokens, with their counts. Names, numbers and strings count only by their kind, so
 * no word of the texts is kept.
 */
export function corpusStatisticsOf(lexicon: Lexicon, texts: readonly string[]): CorpusStatistics {
  const counts = new Map<string, number>();
  for (const text of texts) {
    const kinds = tokenKindsOf(roughScannerOf(lexicon)(text, 0));
    for (let at = CONTEXT_LENGTH; at < kinds.length; at++) {
      const sequence = kinds.slice(at - CONTEXT_LENGTH, at + 1).join(" ");
      counts.set(sequence, (counts.get(sequence) ?? 0) + 1);
    }
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, MAX_SEQUENCES);
  // The table compresses best when its keys are sorted.
  return Object.fromEntries(commonest.sort(([a], [b]) => (a < b ? -1 : 1)));
}

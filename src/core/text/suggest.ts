// Finds the known word that a typo was probably meant to be.

/** Returns the number of one-character edits that turn `a` into `b`. Swapping two neighbours counts as one edit. */
export function editDistance(a: string, b: string): number {
  let [before, last] = [[] as number[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, last] = [last, row];
  }
  return last[b.length];
}

/**
 * Returns the candidate nearest to `word`, if it is within `limit` edits. Case is ignored, and the first wins a tie.
 */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  limit = Math.ceil(word.length / 3),
): string | undefined {
  let best;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance <= limit) [best, limit] = [candidate, distance - 1];
  }
  return best;
}

/** Returns " Did you mean …?", to append to an error about an unknown name. Returns "" if no candidate is near. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const bare = (name: string): string => name.replace(/^"(.+)"$/, "$1");
  const near = nearest(bare(word), candidates.map(bare));
  const match = candidates.find((candidate) => bare(candidate) === near);
  return match ? ` Did you mean ${match}?` : "";
}

// Binary search.

/**
 * Returns the index of the last value that passes the test `holds`, or -1. All values that pass must come before all
 * values that fail.
 */
export function lastWhere<T>(values: readonly T[], holds: (value: T) => boolean): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(values[middle])) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

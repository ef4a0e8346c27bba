// Small helpers for grouping and filtering lists.

/** Groups values by a key. It stands in for `Map.groupBy`, which Node 20 does not have. */
export function groupBy<T, K>(values: Iterable<T>, keyOf: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) if (!groups.get(keyOf(value))?.push(value)) groups.set(keyOf(value), [value]);
  return groups;
}

/** Returns the values that pass the test, or all values if none passes. */
export function preferring<T>(values: readonly T[], test: (value: T) => boolean): readonly T[] {
  return values.some(test) ? values.filter(test) : values;
}

/** Node 20 has no `Map.groupBy`. */
export function groupBy<T, K>(values: Iterable<T>, keyOf: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) if (!groups.get(keyOf(value))?.push(value)) groups.set(keyOf(value), [value]);
  return groups;
}

/** The values that pass the test, or all of them if none does. */
export function preferring<T>(values: readonly T[], test: (value: T) => boolean): readonly T[] {
  return values.some(test) ? values.filter(test) : values;
}

// Looks inside the values of a grammar's context tracker. Their `hash` will not do: it may be constant, or collide.

/** Past this many objects a context is taken to be unknowable. It may well be cyclic. */
const MAX_OBJECTS = 10_000;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** False if in doubt. An object without fields, such as a `Map` or a sentinel, equals only itself. */
export function sameData(first: unknown, second: unknown): boolean {
  const pairs = [[first, second]];
  for (const [a, b] of pairs) {
    if (a === b) continue;
    if (!isObject(a) || !isObject(b) || a.constructor !== b.constructor || pairs.length > MAX_OBJECTS)
      return false;
    const keys = Object.keys(a);
    if (keys.length !== Object.keys(b).length || !(keys.length || Array.isArray(a))) return false;
    for (const key of keys) pairs.push([a[key], b[key]]);
  }
  return true;
}

/** True if in doubt. */
export function holdsNumberIn(context: unknown, from: number, to: number): boolean {
  const values = new Set([context]);
  for (const value of values) {
    if (values.size > MAX_OBJECTS || (typeof value === "number" && value >= from && value <= to)) return true;
    if (isObject(value)) for (const field of Object.values(value)) values.add(field);
  }
  return false;
}

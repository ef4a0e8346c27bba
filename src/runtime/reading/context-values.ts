// Inspects the values of a grammar's context tracker. memo.ts needs this to decide whether it can reuse a part of an
// earlier parse. The tracker's own `hash` cannot decide that, because it may be constant, or equal for different
// values.

/** A context with more parts than this may well be cyclic, so we stop there and give the safe answer. */
const MAX_PARTS = 10_000;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/**
 * Whether two values are deeply equal. In case of doubt the answer is false. For example, an object without fields,
 * such as a `Map` or a sentinel, equals only itself.
 */
export function deeplyEqual(first: unknown, second: unknown): boolean {
  // The loop also visits the pairs that it adds.
  const pairs = [[first, second]];
  for (const [a, b] of pairs) {
    if (a === b) continue;
    if (pairs.length > MAX_PARTS) return false;
    if (!isObject(a) || !isObject(b) || a.constructor !== b.constructor) return false;
    const keys = Object.keys(a);
    const isOpaque = !keys.length && !Array.isArray(a);
    if (isOpaque || keys.length !== Object.keys(b).length) return false;
    for (const key of keys) pairs.push([a[key], b[key]]);
  }
  return true;
}

/** Whether `context` holds, at any depth, a number from `min` to `max`. In case of doubt the answer is true. */
export function holdsNumberBetween(context: unknown, min: number, max: number): boolean {
  const values = new Set([context]);
  for (const value of values) {
    if (values.size > MAX_PARTS) return true;
    if (typeof value === "number" && value >= min && value <= max) return true;
    if (isObject(value)) for (const field of Object.values(value)) values.add(field);
  }
  return false;
}

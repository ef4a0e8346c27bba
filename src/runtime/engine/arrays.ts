// Typed arrays for the engine's stacks. A new typed array costs about as much as parsing a line of text, so a parse that
// has ended leaves its arrays to later parses. An array has one owner at a time, so parses can nest and take turns.

/** Every array has room for the cells of the deepest stack, so those never have to move. */
const FIRST_LENGTH = 4096;
/** These limits keep the memory that stays in use after a parse to a few megabytes. */
const MAX_SPARE_COUNT = 16;
const MAX_SPARE_LENGTH = 1 << 18;

const spare: Int32Array[] = [];

/** Returns an array with unknown content. The array that was released last comes first. */
export function takeArray(): Int32Array {
  return spare.pop() ?? new Int32Array(FIRST_LENGTH);
}

export function releaseArray(array: Int32Array): void {
  if (spare.length < MAX_SPARE_COUNT && array.length <= MAX_SPARE_LENGTH) spare.push(array);
}

/** Returns `array` if it has room for `length` numbers, and otherwise a larger copy. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

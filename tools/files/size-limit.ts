// Limits the size of the files that the commands read.

import { loadV8 } from "../load-v8.js";
import { UserError } from "../user-error.js";

const MEGABYTE = 2 ** 20;
const MAX_MEGABYTES = 64;
/** A text takes up to twice its size in the heap, and is copied, as when its line ends are changed. */
const HEAP_PER_BYTE = 4;

export const MORE_MEMORY = "give Node more memory with NODE_OPTIONS=--max-old-space-size=MEGABYTES";

let heapLimit: number | undefined;

/** The most that this process's heap can hold. */
export function heapBytes(): number {
  return (heapLimit ??= loadV8().getHeapStatistics().heap_size_limit);
}

/** Throws if `source`, of which `bytes` have been read so far, is too large. */
export function checkSize(source: string, bytes: number): void {
  if (bytes > MAX_MEGABYTES * MEGABYTE)
    throw new UserError(`${source} is larger than the limit of ${MAX_MEGABYTES} MB. Split it up.`);
  if (bytes <= MEGABYTE) return;
  const megabytes = Math.floor(heapBytes() / HEAP_PER_BYTE / MEGABYTE);
  if (bytes > megabytes * MEGABYTE)
    throw new UserError(
      `${source} is larger than the ${megabytes} MB that fit in Node's memory. Split it up, or ${MORE_MEMORY}.`,
    );
}

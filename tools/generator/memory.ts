import { loadV8 } from "../load-v8.js";

/** Every heap holds this much. A smaller process skips the check, and so need not load `node:v8`. */
const MODEST_BYTES = 150 * 2 ** 20;
/** The rest of the heap is for the states that are built before the next check, and for the error message. */
const USABLE_SHARE = 0.75;
/** A run is stopped only if it has filled this share itself. The rest may be the garbage of an earlier run. */
const OWN_SHARE = 0.25;

/** Returns a function that says whether this run has nearly filled the heap. At a full heap, Node would crash. */
export function watchMemory(): () => boolean {
  let least = Infinity;
  return () => {
    if (process.memoryUsage.rss() < MODEST_BYTES) return false;
    const heap = loadV8().getHeapStatistics();
    const share = heap.used_heap_size / heap.heap_size_limit;
    least = Math.min(least, share);
    return share > USABLE_SHARE && share - least > OWN_SHARE;
  };
}

import { loadV8 } from "../load-v8.js";

/** No heap is too small for this, and a process below it is spared the loading of `node:v8`. */
const MODEST_BYTES = 150 * 2 ** 20;
/** The rest is room for the states that come before the next look, and for the refusal. */
const USABLE_SHARE = 0.75;
/** A run that has taken less than this is not to blame: the rest may be an earlier run's garbage. */
const OWN_SHARE = 0.25;

/** Gives one run a test of whether it has nearly filled the heap, at which Node would end with a crash report. */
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

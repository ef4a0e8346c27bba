// Notices when the build of a grammar's tables has nearly filled the heap. The build can then stop with a clear error,
// where Node would crash.

import { loadV8 } from "../load-v8.js";

/** A process that uses less memory is far from any heap limit. It skips the check, and need not load `node:v8`. */
const SAFE_BYTES = 150 * 2 ** 20;
/** A build stops above this share of the heap's limit. It needs the rest until its next check, and for its error. */
const MAX_SHARE = 0.75;
/** A build must have added this share itself, since a worker's heap can still hold the garbage of an earlier build. */
const MIN_GROWTH = 0.25;

/** Call this at the start of a build. The function that it returns says whether the build must stop. */
export function watchMemory(): () => boolean {
  let lowestShare = Infinity;
  return () => {
    if (process.memoryUsage.rss() < SAFE_BYTES) return false;
    const heap = loadV8().getHeapStatistics();
    const share = heap.used_heap_size / heap.heap_size_limit;
    lowestShare = Math.min(lowestShare, share);
    return share > MAX_SHARE && share - lowestShare > MIN_GROWTH;
  };
}

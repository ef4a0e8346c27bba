// Runs a long computation on the editor's thread in short slices, so that the editor can handle input in between.

import type { Work } from "../reading/work.js";

/** A slice lasts about one frame of the display, so that typing is not noticeably delayed. */
const SLICE_MS = 15;

/**
 * Does the work one slice at a time. Outdated work is dropped, and its promise never settles. By then CodeMirror has
 * made a newer request, and an answer to the old request could replace the answer to the new one.
 */
export function inSlices<T>(work: Work<T>, isOutdated: () => boolean): Promise<T> {
  return new Promise((resolve, reject) => {
    const slice = (): void => {
      if (isOutdated()) return;
      try {
        for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
          const step = work.next();
          if (step.done) return resolve(step.value);
        }
        setTimeout(slice);
      } catch (error) {
        reject(error);
      }
    };
    slice();
  });
}

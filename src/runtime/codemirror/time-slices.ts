import type { Work } from "../reading/work.js";

/** About a frame, so that typing never has to wait. */
const SLICE_MS = 15;

/**
 * Does the work a slice at a time. Work that is outdated is dropped, and its promise never settles: CodeMirror
 * has asked again by then, and any answer might take the place of the newer one.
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

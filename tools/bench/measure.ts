// What all parts of the benchmark share: timing, and the formats of figures.
//
// Tasks that are compared take turns in each round, so that their ratio holds even when the machine's speed drifts.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One row of the report: what was measured, and the result. */
export interface Figure {
  readonly work: string;
  readonly result: string;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Returns each task's median time in milliseconds over `rounds` rounds. It first runs `warmUp` rounds untimed. */
export function timeSideBySide(tasks: readonly (() => unknown)[], rounds = 21, warmUp = 5): number[] {
  const times = tasks.map((): number[] => []);
  for (let round = -warmUp; round < rounds; round++)
    tasks.forEach((task, i) => {
      const start = performance.now();
      task();
      if (round >= 0) times[i].push(performance.now() - start);
    });
  return times.map(median);
}

/** Formats a time that is given in milliseconds, as "85 ms" or "1.2 s". */
export function milliseconds(time: number): string {
  return time >= 1000 ? `${(time / 1000).toFixed(1)} s` : `${time.toFixed(time < 10 ? 1 : 0)} ms`;
}

/** Formats a share between 0 and 1. */
export const percentage = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Makes a row that compares two times, such as "0.50× (10 ms / 20 ms)". */
export function ratioFigure(work: string, ours: number, theirs: number, detail = ""): Figure {
  const result = `${(ours / theirs).toFixed(2)}× (${milliseconds(ours)} / ${milliseconds(theirs)})${detail && `; ${detail}`}`;
  return { work, result };
}

/** Gives `figures` a temporary folder, and removes the folder afterwards. */
export async function* inScratchFolder(
  figures: (folder: string) => AsyncGenerator<Figure>,
): AsyncGenerator<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "lezer-workbench-bench-"));
  try {
    yield* figures(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

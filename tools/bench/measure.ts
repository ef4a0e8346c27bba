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

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(sum(values.map(Math.log)) / values.length);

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

/** Formats a time that is given in milliseconds, as "40 µs", "85 ms" or "1.2 s". */
export function milliseconds(time: number): string {
  if (time > 0 && time < 1) return `${(1000 * time).toFixed(time < 0.01 ? 1 : 0)} µs`;
  return time >= 1000 ? `${(time / 1000).toFixed(1)} s` : `${time.toFixed(time < 10 ? 1 : 0)} ms`;
}

/** Formats a share between 0 and 1. */
export const percentage = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Makes a row that compares two times, such as "0.50× (10 ms / 20 ms)". */
export function ratioFigure(work: string, ours: number, theirs: number, detail = ""): Figure {
  const result = `${(ours / theirs).toFixed(2)}× (${milliseconds(ours)} / ${milliseconds(theirs)})${detail && `; ${detail}`}`;
  return { work, result };
}

/** Formats how many times faster something is, as "2.50× faster". A `factor` of 0.8 is "1.25× slower". */
export function faster(factor: number): string {
  return factor >= 1 ? `${factor.toFixed(2)}× faster` : `${(1 / factor).toFixed(2)}× slower`;
}

/** Compares our time with another time, as "2.50× faster (10 ms against 25 ms)". */
export function speedup(ours: number, theirs: number): string {
  return `${faster(theirs / ours)} (${milliseconds(ours)} against ${milliseconds(theirs)})`;
}

/** Formats the length of a text, as "101 KB". */
export const textSize = (length: number): string => `${Math.round(length / 1000)} KB`;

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

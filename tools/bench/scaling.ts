// Measures how time and memory grow with ten times as much text, ten times as many errors, or ten times as many
// messages.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { milliseconds } from "./measure.js";
import type { Figure } from "./measure.js";
import { withOwnPeak } from "./processes.js";

const WORK = {
  text: "1 MB of JavaScript with one error / 100 KB",
  errors: "200 errors in 100 KB / 20",
  messages: "Checking and updating 20,000 entries / 2,000",
};

export type Dimension = keyof typeof WORK;

export function* scalingFigures(): Generator<Figure> {
  const script = fileURLToPath(new URL("./scaling-run.js", import.meta.url));
  for (const [dimension, work] of Object.entries(WORK)) {
    const [usual, tenfold] = [1, 10].map(
      (factor) =>
        JSON.parse(
          execFileSync(process.execPath, withOwnPeak([script, dimension, `${factor}`]), { encoding: "utf8" }),
        ) as { time: number; memory: number },
    );
    const [time, memory] = [tenfold.time / usual.time, tenfold.memory / usual.memory];
    const result = `${time.toFixed(1)}× the time (${milliseconds(tenfold.time)}), ${memory.toFixed(1)}× the memory (${Math.round(tenfold.memory)} MB)`;
    yield { work, result };
  }
}

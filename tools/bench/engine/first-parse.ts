// Compares the engine with Lezer in new processes, which each parse one text: the time of a cold start, and the peak
// memory for a very long text.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  faster,
  geometricMean,
  inScratchFolder,
  median,
  milliseconds,
  speedup,
  textSize,
} from "../measure.js";
import type { Figure } from "../measure.js";
import { withOwnPeak } from "../processes.js";
import type { FirstParse } from "./first-parse-run.js";
import { forEachLanguage } from "./large-files.js";
import type { Corpus } from "./large-files.js";
import { repeatedText, textNear } from "./texts.js";

const SCRIPT = fileURLToPath(new URL("./first-parse-run.js", import.meta.url));
const COLD_PROCESSES = 9;
const MEGABYTE = 1_000_000;

const run = (args: readonly string[]): FirstParse =>
  JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));

async function* coldStarts(folder: string): AsyncGenerator<Figure> {
  const file = join(folder, "text");
  const factors: number[] = [];
  yield* forEachLanguage(function* (corpus) {
    const text = textNear(corpus, 100_000);
    writeFileSync(file, text);
    const pairs = Array.from({ length: COLD_PROCESSES }, () => ({
      ours: run([SCRIPT, corpus.language, "engine", file]),
      lezer: run([SCRIPT, corpus.language, "Lezer", file]),
    }));
    const time = median(pairs.map(({ ours }) => ours.time));
    const importTime = median(pairs.map(({ ours }) => ours.importTime));
    const lezerTime = median(pairs.map(({ lezer }) => lezer.time));
    factors.push(lezerTime / time);
    yield {
      work: `${corpus.language}: the first parse of ${textSize(text.length)}`,
      result: `${speedup(time, lezerTime)}; with ${milliseconds(importTime)} to import the engine, ${faster(lezerTime / (time + importTime))}`,
    };
  });
  yield {
    work: `The geometric mean of ${factors.length} languages, without the import`,
    result: faster(geometricMean(factors)),
  };
}

function* longTextFigures(corpus: Corpus, file: string): Generator<Figure> {
  // Each size holds whole copies of all files, so that all sizes have the same mix of code.
  const copyLength = repeatedText(corpus, 1).length;
  const runs = [2.5, 5, 10].map((wanted) => {
    const text = repeatedText(corpus, Math.round((wanted * MEGABYTE) / copyLength));
    writeFileSync(file, text);
    return { size: text.length / MEGABYTE, ...run(withOwnPeak([SCRIPT, corpus.language, "engine", file])) };
  });
  const ours = runs.at(-1)!;
  const lezer = run(withOwnPeak([SCRIPT, corpus.language, "Lezer", file]));
  yield {
    work: `${corpus.language}: the peak memory for ${ours.size.toFixed(1)} MB`,
    result:
      `${(ours.memory / lezer.memory).toFixed(2)}× Lezer's (${Math.round(ours.memory)} MB against ${Math.round(lezer.memory)} MB); ` +
      speedup(ours.time, lezer.time) +
      (ours.errors || lezer.errors ? `; ${ours.errors} error nodes against ${lezer.errors}` : ""),
  };
  yield {
    work: `${corpus.language}: the engine's time for each MB of ${runs.map(({ size }) => size.toFixed(1)).join(", ")} MB`,
    result: runs.map(({ size, time }) => milliseconds(time / size)).join(", "),
  };
}

export const coldFigures = (): AsyncGenerator<Figure> => inScratchFolder(coldStarts);

export const memoryFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder((folder) => forEachLanguage((corpus) => longTextFigures(corpus, join(folder, "text"))));

// `generate` beside `lezer-generator`, as whole processes.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";
import { WORKBENCH } from "./browser.js";
import { dependencyPath } from "./corpus.js";
import { inScratchFolder, milliseconds, ratioFigure, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";
import { GENERATOR, peakMemory, runProcess } from "./processes.js";

const TINY = '@top Sum { Number ("+" Number)* }\n@tokens { Number { @digit+ } }\n';
const TINY_ROUNDS = 41;
const MAX_MEGABYTES = 500;

/** Each with how many times faster it should be built, and the rounds that the plain generator leaves time for. */
const GRAMMARS: readonly [name: string, path: string, target: number | null, rounds: number][] = [
  ["Grain", join(PACKAGE_ROOT, "grammars/grain/grain.grammar"), null, 5],
  ["Python", dependencyPath("@lezer/python/src/python.grammar"), 4, 5],
  ["JavaScript", dependencyPath("@lezer/javascript/src/javascript.grammar"), 5, 5],
  ["C++", dependencyPath("@lezer/cpp/src/cpp.grammar"), 10, 3],
  ["SurrealQL", dependencyPath("@surrealdb/lezer/src/surrealql.grammar"), 25, 1],
  ["Julia", dependencyPath("@plutojl/lezer-julia/src/julia.grammar"), 40, 1],
];

/** The median times of ours and the plain one. Throws unless their files are the same. */
function timeBoth(
  grammar: string,
  folder: string,
  rounds: number,
  run: (args: string[], side: number) => unknown,
): number[] {
  const commands = [[WORKBENCH, "generate"], [GENERATOR]];
  const tasks = commands.map(
    (words, side) => () => run([...words, grammar, "-o", join(folder, `${side}`)], side),
  );
  const times = timeSideBySide(tasks, rounds, 0);
  for (const ending of [".js", ".terms.js"]) {
    const [ours, theirs] = commands.map((_, side) => readFileSync(join(folder, side + ending)));
    if (!ours.equals(theirs)) throw new Error(`The ${ending} files for ${grammar} differ.`);
  }
  return times;
}

export const tableFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    const tiny = join(folder, "tiny.grammar");
    writeFileSync(tiny, TINY);
    const [ours, theirs] = timeBoth(tiny, folder, TINY_ROUNDS, (args) => runProcess(args));
    yield ratioFigure("A grammar of two lines", ours, theirs, 1.5);

    for (const [work, grammar, target, rounds] of GRAMMARS) {
      const memory = [0, 0];
      const [ours, theirs] = timeBoth(grammar, folder, rounds, (args, side) => {
        memory[side] = Math.max(memory[side], peakMemory(args));
      });
      const speedUp = theirs / ours;
      const times = `${milliseconds(ours)} / ${milliseconds(theirs)}`;
      yield {
        work,
        result: `${speedUp.toFixed(1)}× faster (${times}); ${memory[0]} MB / ${memory[1]} MB`,
        ...(target && {
          target: `≥ ${target}×, < ${MAX_MEGABYTES} MB`,
          met: speedUp >= target && memory[0] < MAX_MEGABYTES,
        }),
      };
    }
  });

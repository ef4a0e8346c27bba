// Compares the time and memory of `lezer-workbench generate` and `lezer-generator`, each as a whole process.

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

/** A larger grammar gets fewer rounds, because the plain generator needs up to minutes for one. */
const GRAMMARS: readonly [name: string, path: string, rounds: number][] = [
  ["Grain", join(PACKAGE_ROOT, "grammars/grain/grain.grammar"), 5],
  ["Python", dependencyPath("@lezer/python/src/python.grammar"), 5],
  ["JavaScript", dependencyPath("@lezer/javascript/src/javascript.grammar"), 5],
  ["C++", dependencyPath("@lezer/cpp/src/cpp.grammar"), 3],
  ["SurrealQL", dependencyPath("@surrealdb/lezer/src/surrealql.grammar"), 1],
  ["Julia", dependencyPath("@plutojl/lezer-julia/src/julia.grammar"), 1],
];

/** Returns the median times of `generate` and of `lezer-generator`. Throws if the files that they write differ. */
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
    yield ratioFigure("A grammar of two lines", ours, theirs);

    for (const [work, grammar, rounds] of GRAMMARS) {
      const memory = [0, 0];
      const [ours, theirs] = timeBoth(grammar, folder, rounds, (args, side) => {
        memory[side] = Math.max(memory[side], peakMemory(args));
      });
      const speedUp = theirs / ours;
      const times = `${milliseconds(ours)} / ${milliseconds(theirs)}`;
      yield {
        work,
        result: `${speedUp.toFixed(1)}× faster (${times}); ${memory[0]} MB / ${memory[1]} MB`,
      };
    }
  });

// Times the enumeration of error states and the commands `list-errors` and `check-errors`, and compares them
// with Menhir.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "../project/project.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { FINDINGS } from "../terminal/program.js";
import { WORKBENCH } from "./browser.js";
import { dependencyPath } from "./corpus.js";
import { inScratchFolder, median, ratioFigure, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";
import { hasMenhir, runMenhir } from "./menhir.js";
import type { MenhirRun } from "./menhir.js";
import { peakMemory, runProcess } from "./processes.js";

const GRAMMARS = {
  Grain: join(PACKAGE_ROOT, "grammars/grain/grain.grammar"),
  Python: dependencyPath("@lezer/python/src/python.grammar"),
  JavaScript: dependencyPath("@lezer/javascript/src/javascript.grammar"),
};
const LARGEST = "JavaScript";
const ENUMERATE = join(PACKAGE_ROOT, "dist/tools/bench/enumeration-run.js");
const RUNS = 11;
/** The labels of the two commands that are timed beside Menhir, in the order in which `besideMenhir` gets them. */
const COMMAND_LABELS = ["uncached list-errors", "cached check-errors"];

function* besideMenhir(
  name: string,
  project: Project,
  folder: string,
  commands: string[][],
): Generator<Figure> {
  const runs: MenhirRun[] = [];
  const enumerations: number[] = [];
  const enumerate = [ENUMERATE, project.loaded.grammarPath];
  const times = timeSideBySide(
    [
      ...commands.map((args) => () => runProcess(args, FINDINGS)),
      () => runs.push(runMenhir(project.grammar, folder)),
      () => enumerations.push(parseFloat(execFileSync(process.execPath, enumerate, { encoding: "utf8" }))),
    ],
    RUNS,
    0,
  );
  const [search, whole] = (["search", "whole"] as const).map((part) => median(runs.map((run) => run[part])));
  const ours = `${project.automaton.rows.length} states, ${project.errorStates.length} error states`;
  const counts = `${ours}; Menhir has ${runs[0].states} and ${runs[0].errorStates}`;
  yield ratioFigure(`${name}: enumeration / Menhir's search`, median(enumerations), search, counts);
  for (const [i, work] of COMMAND_LABELS.entries()) {
    const memory = `${peakMemory(commands[i], FINDINGS)} MB`;
    yield ratioFigure(`${name}: ${work} / all of Menhir`, times[i], whole, memory);
  }
}

/** Measures what places cost. `check-errors` does the same work as `list-errors`, except for places and printing. */
function placesFigure(name: string, grammar: string, folder: string): Figure {
  const emptyFile = join(folder, "empty.messages");
  writeFileSync(emptyFile, "");
  const [listing, checking] = timeSideBySide(
    [
      ["list-errors", grammar],
      ["check-errors", grammar, "--messages", emptyFile],
    ].map((args) => () => runProcess([WORKBENCH, ...args, "--format", "json"], FINDINGS)),
    RUNS,
    1,
  );
  return ratioFigure(`${name}: cached list-errors, with places / a check, without`, listing, checking);
}

async function* figuresFor(name: string, grammar: string, folder: string): AsyncGenerator<Figure> {
  const project = await Project.open({ grammar, warn() {} });
  const messages = ["--messages", join(folder, `${name}.messages`)];
  runProcess([WORKBENCH, "update-errors", grammar, ...messages]);
  if (hasMenhir())
    yield* besideMenhir(name, project, folder, [
      [WORKBENCH, "list-errors", grammar, "--no-cache"],
      [WORKBENCH, "check-errors", grammar, ...messages],
    ]);
  else yield { work: `${name}: beside Menhir`, result: "not measured: menhir is not installed" };
  if (name === LARGEST) yield placesFigure(name, grammar, folder);
}

export const authoringFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    for (const [name, grammar] of Object.entries(GRAMMARS)) yield* figuresFor(name, grammar, folder);
  });

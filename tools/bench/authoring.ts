// What a grammar author waits for: the enumeration, and whole commands.

import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "../project/project.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { WORKBENCH } from "./browser.js";
import { dependencyPath } from "./corpus.js";
import { inScratchFolder, median, milliseconds, ratioFigure, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";
import { hasMenhir, runMenhir } from "./menhir.js";

const GRAMMARS = {
  Grain: join(PACKAGE_ROOT, "grammars/grain/grain.grammar"),
  Python: dependencyPath("@lezer/python/src/python.grammar"),
  JavaScript: dependencyPath("@lezer/javascript/src/javascript.grammar"),
};
const GENERATOR = dependencyPath("@lezer/generator/src/lezer-generator.cjs");
const ENUMERATE = join(PACKAGE_ROOT, "dist/tools/bench/enumeration-run.js");
const RUNS = 7;
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => process.stderr.write(" " + process.resourceUsage().maxRSS))`;

/** Runs a script in a process of its own. Returns its peak memory in megabytes. */
function runProcess(...args: string[]): number {
  const { stderr, status } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return Math.round(+stderr.split(" ").at(-1)! / 1024);
}

async function* figuresFor(name: string, grammar: string, folder: string): AsyncGenerator<Figure> {
  const project = await Project.open({ grammar, warn() {} });
  const messages = ["--messages", join(folder, `${name}.messages`)];
  runProcess(WORKBENCH, "update-errors", grammar, ...messages);
  const memory = [0, 0, 0];
  const commands = [
    [GENERATOR, grammar, "-o", join(folder, "parser.js")],
    [WORKBENCH, "list-errors", grammar, "--no-cache"],
    [WORKBENCH, "check-errors", grammar, ...messages],
  ];
  const [generator, uncached, cached] = timeSideBySide(
    commands.map((args, i) => () => (memory[i] = Math.max(memory[i], runProcess(...args)))),
    3,
    1,
  );
  const enumeration = median(
    Array.from({ length: RUNS }, () =>
      parseFloat(execFileSync(process.execPath, [ENUMERATE, grammar], { encoding: "utf8" })),
    ),
  );
  const counts = `${project.automaton.rows.length} states, ${project.errorStates.length} error states`;
  yield ratioFigure(`${name}: enumeration / the generator`, enumeration, generator, 0.25, counts);

  let menhirWhole = "";
  if (hasMenhir()) {
    const runs = Array.from({ length: RUNS }, () => runMenhir(project.grammar, folder));
    const detail = `Menhir has ${runs[0].states} states, ${runs[0].errorStates} error states`;
    yield ratioFigure(
      `${name}: enumeration / Menhir's search`,
      enumeration,
      median(runs.map(({ search }) => search)),
      0.5,
      detail,
    );
    menhirWhole = `; all of Menhir takes ${milliseconds(median(runs.map(({ whole }) => whole)))}`;
  } else
    yield { work: `${name}: enumeration / Menhir's search`, result: "not measured: menhir is not installed" };
  yield ratioFigure(
    `${name}: uncached list-errors / the generator`,
    uncached,
    generator,
    1.25,
    `${memory[1]} MB / ${memory[0]} MB${menhirWhole}`,
  );
  if (name !== "JavaScript") return;
  yield ratioFigure(`${name}: cached check-errors / the generator`, cached, generator, 0.15);
  const emptyFile = join(folder, "empty.messages");
  writeFileSync(emptyFile, "");
  // A check does all that listing does, but for the places and the printing.
  const [listing, checking] = timeSideBySide(
    [
      ["list-errors", grammar],
      ["check-errors", grammar, "--messages", emptyFile],
    ].map((args) => () => runProcess(WORKBENCH, ...args, "--format", "json")),
    RUNS,
    1,
  );
  yield ratioFigure(`${name}: cached list-errors, with places / a check, without`, listing, checking, 2);
  yield {
    work: `${name}: peak memory of that check, which enumerates`,
    result: `${memory[2]} MB`,
    target: "< 500 MB",
    met: memory[2] < 500,
  };
}

export const authoringFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    for (const [name, grammar] of Object.entries(GRAMMARS)) yield* figuresFor(name, grammar, folder);
  });

// The benchmark. It prints its figures as Markdown tables, and docs/figures.md has a section for each part.
//
//   npm run bench                                            runs every part
//   npm run bench -- runtime size                            runs the named parts
//   npm run bench -- mistakes @lezer/python=python.jsonl     scores the repairs on a file of people's own mistakes
//   npm run bench -- closers --languages Lua --cases 50      measures fewer languages and cases

import { availableParallelism, cpus } from "node:os";
import { fail } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { authoringFigures } from "./authoring.js";
import { CLOSER_KINDS } from "./closers/cases.js";
import { closerFigures } from "./closers/figures.js";
import { conflictFigures, cureFigures } from "./conflicts.js";
import { editorFigures } from "./editor.js";
import { browserFigures } from "./engine/in-browser.js";
import { coldFigures, memoryFigures } from "./engine/first-parse.js";
import { editFigures } from "./engine/edits.js";
import { warmFigures } from "./engine/warm.js";
import { grainFigures } from "./grain.js";
import { historyFigures } from "./history.js";
import { lspFigures } from "./lsp.js";
import { readMistakeSet } from "./mistake-sets.js";
import type { MistakeSet } from "./mistake-sets.js";
import { mistakeFigures } from "./mistakes.js";
import { readArguments } from "./options.js";
import type { Sampling } from "./options.js";
import { pageFigures } from "./page.js";
import { CORPORA, repairFigures } from "./repair-quality.js";
import { runtimeFigures } from "./runtime.js";
import { scalingFigures } from "./scaling.js";
import { sizeFigures } from "./size.js";
import { tableFigures } from "./tables.js";
import { viewFigures } from "./views.js";

/** What the command line gives to the parts. */
interface Inputs {
  readonly sampling: Sampling;
  readonly mistakeSets: readonly MistakeSet[];
}

const PARTS = {
  tables: tableFigures,
  cures: cureFigures,
  conflicts: conflictFigures,
  authoring: authoringFigures,
  engine: warmFigures,
  "engine-cold": coldFigures,
  "engine-edits": editFigures,
  "engine-memory": memoryFigures,
  "engine-browser": browserFigures,
  views: viewFigures,
  runtime: runtimeFigures,
  editor: editorFigures,
  size: sizeFigures,
  scaling: scalingFigures,
  page: pageFigures,
  lsp: lspFigures,
  grain: grainFigures,
  repairs: ({ sampling }: Inputs) => repairFigures(sampling),
  closers: ({ sampling }: Inputs) => closerFigures(sampling),
  history: historyFigures,
  mistakes: ({ mistakeSets }: Inputs) => mistakeFigures(mistakeSets),
};

/** The languages of the parts that take `--languages`. */
const LANGUAGES_BY_PART = {
  repairs: Object.keys(CORPORA),
  closers: CLOSER_KINDS.map(({ language }) => language),
};

function checkLanguages(asked: readonly string[], { languages }: Sampling): void {
  const parts = Object.entries(LANGUAGES_BY_PART).filter(([part]) => !asked.length || asked.includes(part));
  const known = [...new Set(parts.flatMap(([, names]) => names))];
  const unknown = languages.find((language) => !known.some((name) => name.toLowerCase() === language));
  if (unknown === undefined) return;
  if (!known.length) throw new UserError("Only the parts repairs and closers take --languages.");
  throw new UserError(`There is no language ${unknown} to measure. The languages are ${known.join(", ")}.`);
}

async function runBenchmark(args: string[]): Promise<void> {
  const { sampling, positionals } = readArguments(args);
  const setArguments = positionals.filter((arg) => arg.includes("="));
  const asked = positionals.filter((arg) => !arg.includes("="));
  const hasData = setArguments.length > 0;
  if (asked.includes("mistakes") !== hasData)
    throw new UserError("Give the part and its data together, as in `mistakes @lezer/python=python.jsonl`.");
  const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined)
    throw new UserError(`There is no part ${unknown}. The parts are ${Object.keys(PARTS).join(", ")}.`);
  checkLanguages(asked, sampling);
  // The files are read first, so that a wrong path is reported before any slow part runs.
  const mistakeSets = await Promise.all(setArguments.map(readMistakeSet));

  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
  for (const [name, figures] of Object.entries(PARTS)) {
    if (asked.length && !asked.includes(name)) continue;
    console.log(`\n## ${name}\n\n| Work | Result |\n| --- | --- |`);
    for await (const { work, result } of figures({ sampling, mistakeSets }))
      console.log(`| ${work} | ${result} |`);
  }
}

await runBenchmark(process.argv.slice(2)).catch((error) => {
  // Any other error is a bug in the benchmark or the product, and keeps its stack trace.
  if (!(error instanceof UserError)) throw error;
  fail(error);
});

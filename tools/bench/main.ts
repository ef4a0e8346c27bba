// Prints the figures that docs/performance.md leads to. Arguments choose among the parts.

import { availableParallelism, cpus } from "node:os";
import { authoringFigures } from "./authoring.js";
import { conflictFigures, cureFigures } from "./conflicts.js";
import { editorFigures } from "./editor.js";
import { grainFigures } from "./grain.js";
import { historyFigures } from "./history.js";
import { lspFigures } from "./lsp.js";
import { pageFigures } from "./page.js";
import { repairFigures } from "./repair-quality.js";
import { runtimeFigures } from "./runtime.js";
import { scalingFigures } from "./scaling.js";
import { sizeFigures } from "./size.js";
import { tableFigures } from "./tables.js";

const PARTS = {
  tables: tableFigures,
  cures: cureFigures,
  conflicts: conflictFigures,
  authoring: authoringFigures,
  runtime: runtimeFigures,
  editor: editorFigures,
  size: sizeFigures,
  scaling: scalingFigures,
  page: pageFigures,
  lsp: lspFigures,
  grain: grainFigures,
  repairs: repairFigures,
  history: historyFigures,
};
const asked = process.argv.slice(2);
if (asked.some((name) => !(name in PARTS))) {
  console.error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const [name, figures] of Object.entries(PARTS)) {
  if (asked.length && !asked.includes(name)) continue;
  console.log(`\n## ${name}\n\n| Work | Result |\n| --- | --- |`);
  for await (const { work, result } of figures()) console.log(`| ${work} | ${result} |`);
}

// Runs the `init` command. It plans all the changes, makes them, and lists them.

import type { Manifest } from "../files/manifest.js";
import { replaceText } from "../files/write.js";
import { createFiles } from "../init/new-files.js";
import { planInit } from "../init/plan.js";
import type { InitPlan } from "../init/plan.js";
import { remainingWork } from "../init/remaining.js";
import { indented, paint, print, warn } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { typesModuleOf } from "./types-run.js";

function printList(heading: string, lines: readonly string[]): void {
  if (lines.length) print(`${paint("bold", heading)}\n${indented(lines.join("\n"))}`);
}

function apply({ created, oldManifest, manifest }: InitPlan): void {
  createFiles(created, () => {
    if (manifest.changes.length) replaceText("package.json", oldManifest, manifest.text);
  });
}

export async function initialise(name: string, grammar: string | undefined): Promise<void> {
  const progress = showProgress("Making the files");
  const plan = await planInit(name, grammar, { warn, progress: progress.update, typesModuleOf }).finally(
    progress.done,
  );
  const { layout, created, kept, oldManifest, manifest } = plan;
  apply(plan);

  const hasChanged = created.size > 0 || manifest.changes.length > 0;
  if (!layout.isStarter) print(`The grammar is ${layout.grammar}.`);
  if (hasChanged) {
    printList("Created:", [...created.keys(), ...(oldManifest ? [] : ["package.json"])].sort());
    printList("Kept unchanged:", kept);
    if (oldManifest) printList("In package.json:", manifest.changes);
  } else print("Nothing is missing, so nothing was changed.");

  // The starter passes its tests, unless some of its files were already there.
  const { scripts } = JSON.parse(manifest.text) as Manifest;
  const remaining =
    layout.isStarter && !kept.length ? [] : await remainingWork(layout, scripts!, plan.hasCurrentTypes);
  printList(
    "Left to do:",
    [...plan.notes, ...remaining].map((note) => `- ${note}`),
  );
  if (hasChanged) print("Next, run: npm install && npm test");
}

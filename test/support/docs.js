// Follows a page of the docs as a reader would. The commands of each `console` block are run. A comment above a block
// can ask for more:
//
//   <!-- file: NAME -->     The block is written to that file.
//   <!-- append: NAME -->   The block is added to that file.
//   <!-- edit: NAME -->     In that file, each run of `-` lines is replaced by the `+` lines after it.
//   <!-- run -->            The commands of this `sh` block must succeed.
//   <!-- installed -->      This `sh` or `console` block needs a real installation, so only the install tests run it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readRepo, ROOT } from "./cli.js";
import { UPDATING } from "./golden.js";

export const BLOCK =
  /(?:^<!-- (file|append|edit|run|installed)(?:: (.*))? -->\n\n)?^```(\w*)\n([^]*?)^```$/gm;

/** The last line of `test` has a time and a speed, which differ in every run. */
const withoutTimes = (text) =>
  text.replace(/(?<=^The run took )[\d.]+|(?<= of valid files at )[\d.]+ [KM]B/gm, "…");

function bash(work, script) {
  const env = { ...process.env, ...work.env, PATH: `${work.path("node_modules/.bin")}:${process.env.PATH}` };
  const options = { cwd: work.dir, env, encoding: "utf8" };
  return spawnSync("bash", ["-c", `exec 2>&1; ${script.replaceAll("npx ", "")}`], options);
}

function transcript(work, block) {
  return block
    .match(/^\$ .*/gm)
    .map((line) => `${line}\n${bash(work, line.slice(2)).stdout.replace(/\n+$/, "\n")}`)
    .join("");
}

function runEachLine(work, block) {
  for (const line of block.trim().split("\n")) {
    const { status, stdout } = bash(work, line);
    assert.equal(status, 0, `${line}\n${stdout}`);
  }
}

function edit(work, name, diff) {
  const unmarked = (lines) => lines.replace(/^[-+]/gm, "");
  for (const [, removed, added] of diff.matchAll(/((?:^-.*\n)+)((?:^\+.*\n)*)/gm)) {
    const parts = work.read(name).split(unmarked(removed));
    assert.ok(parts.length > 1, `${name} lacks these lines:\n${removed}`);
    work.write(name, parts.join(unmarked(added)));
  }
}

/**
 * Compares the output in the page with the real output. UPDATE_GOLDEN=1 refreshes the page instead. `work` is a
 * folder, and may have an `env` with more variables for the commands.
 */
export function followPage(page, work, { isInstalled = false } = {}) {
  const text = readRepo(page);
  const real = text.replace(BLOCK, (whole, action, name, language, body) => {
    if (action === "installed" && !isInstalled) return whole;
    if (language === "console") return whole.replace(body, () => transcript(work, body));
    if (action === "file") work.write(name, body);
    if (action === "append") appendFileSync(work.path(name), `\n${body}`);
    if (action === "edit") edit(work, name, body);
    if (action === "run" || action === "installed") runEachLine(work, body);
    return whole;
  });
  if (UPDATING) writeFileSync(join(ROOT, page), real);
  else assert.equal(withoutTimes(text.replace(/\n\n\$ /g, "\n$ ")), withoutTimes(real));
}

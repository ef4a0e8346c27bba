// Runs the check of incremental parses on variants of a grammar whose context lacks a `hash`.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { TreeFragment } from "@lezer/common";
import { checkIncremental } from "#src/grammar/testing/incremental/check.js";
import { testedOf } from "./tested.js";

const fixture = (name) =>
  readFileSync(new URL(`../src/grammar/testing/incremental/fixtures/${name}`, import.meta.url), "utf8");
export const [MODE, MODE_CODE] = [
  fixture("mode.grammar"),
  fixture("mode.js").replace("mode.terms", "x.terms"),
];
export const ROWS = `+\n${"[a b]\n".repeat(8)}[a ? b]\n`;

export async function check(grammar, code, texts, options) {
  const tested = await testedOf(grammar, { "mode.js": code });
  const valid = texts.map((text) => ({ text, parser: tested.parser, file: "x.txt", line: 1 }));
  const run = () => checkIncremental(tested, valid, { seed: 1, count: 150, ...options });
  return { tested, run, findings: await run() };
}

/** Runs the code in a finding's last note, as its reader would. */
function reproduce({ parser }, { notes }) {
  const code = `${notes.at(-1).block.text}\nreturn { incremental: String(incremental), fresh: String(fresh) };`;
  return new Function("parser", "TreeFragment", code)(parser, TreeFragment);
}

/** Asserts that there is one finding, with this message and line, and that its code shows two different trees. */
export function assertFinding({ tested, findings }, message, line) {
  assert.equal(findings.length, 1, findings.map((each) => each.message).join("\n"));
  assert.match(findings[0].message, message);
  assert.equal(findings[0].place.line, line);
  const { incremental, fresh } = reproduce(tested, findings[0]);
  assert.notEqual(incremental, fresh);
}

export const withOptions = (options) => MODE_CODE.replace("start: false,", `start: false, ${options},`);

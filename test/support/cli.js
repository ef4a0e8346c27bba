// Runs the built binaries as processes, in scratch folders that are removed at the end.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { WORKBENCH } from "#tools/bench/browser.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BINARY = WORKBENCH;
export const DIY_RELAX = join(ROOT, "dist/tools/diy-relax/main.js");
const SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), "lezer-workbench-")));

process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

export function assertNoStackTrace(stderr) {
  assert.doesNotMatch(stderr, /^\s+at .*:\d+:\d+\)?$|This is a fault in/m);
}

/** Runs a binary. No run of it may ever end in a stack trace. */
export function run(args, { cwd = ROOT, input = "", env = {}, binary = BINARY } = {}) {
  const options = { cwd, input, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [binary, ...args], options);
  assertNoStackTrace(stderr);
  return { status, stdout, stderr };
}

/** A new folder that holds `files`. */
export function folder(files = {}) {
  const dir = mkdtempSync(join(SCRATCH, "case-"));
  const path = (name) => join(dir, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    dir,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    run: (args, options) => run(args, { cwd: dir, ...options }),
  };
}

export const readRepo = (path) => readFileSync(join(ROOT, path), "utf8");

// What the tests of `init` share.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Returns the text of each file by its path. A folder's text is null. */
export function contentsOf({ dir }) {
  const textOf = (path) => (statSync(path).isFile() ? readFileSync(path, "utf8") : null);
  return new Map(readdirSync(dir, { recursive: true }).map((name) => [name, textOf(join(dir, name))]));
}

export function succeed(work, ...args) {
  const { status, stdout, stderr } = work.run(args);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

export const manifestOf = (work) => JSON.parse(work.read("package.json"));
export const TINY = '@top T { "a"+ }';

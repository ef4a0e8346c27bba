import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";

export const UPDATING = !!process.env.UPDATE_GOLDEN;

/** What is in the snapshot is promised, so it may only grow. UPDATE_GOLDEN=1 adds what is new. */
export function assertKeepsSnapshot(url, lines) {
  const promised = readFileSync(url, "utf8").split("\n").filter(Boolean);
  assert.deepEqual(
    promised.filter((line) => !lines.includes(line)),
    [],
    "These are released, and must keep working.",
  );
  const all = [...new Set(lines)].sort();
  if (UPDATING) writeFileSync(url, `${all.join("\n")}\n`);
  else
    assert.deepEqual(
      all.filter((line) => !promised.includes(line)),
      [],
      "If these are meant to be public, run with UPDATE_GOLDEN=1.",
    );
}

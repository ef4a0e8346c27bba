import assert from "node:assert/strict";
import { assertFinding, check, MODE, MODE_CODE, ROWS, withOptions } from "../../../../support/incremental.js";

describe("checkIncremental", () => {
  it("finds a context without a hash, and says how to reproduce it", async () => {
    const result = await check(MODE, MODE_CODE, [ROWS]);
    assertFinding(result, /lacks an error that a fresh parse finds\. The context `mode` has no `hash`/, 4);
    const [{ kind, severity, example, notes }] = result.findings;
    assert.deepEqual([kind, severity], ["incremental", "warning"]);
    assert.ok(example.length < 60, example);
    assert.match(notes[0].message, /Replace "\+" at offset \d+ with "-"/);
    assert.match(notes[1].block.text, /^- +⚠/m);
    assert.match(notes[1].block.text, /^\+ +Extra/m);
    assert.deepEqual(await result.run(), result.findings);
  });

  it("finds nothing once the context has a hash", async () => {
    assert.deepEqual((await check(MODE, withOptions("hash: (on) => +on"), [ROWS])).findings, []);
  });

  it("does nothing without texts or edits", async () => {
    assert.deepEqual((await check(MODE, MODE_CODE, [])).findings, []);
    assert.deepEqual((await check(MODE, MODE_CODE, [ROWS], { count: 0 })).findings, []);
  });
});

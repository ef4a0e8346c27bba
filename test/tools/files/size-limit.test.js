// A small heap makes a file of a few megabytes behave as one of 64 MB does in the usual heap.

import assert from "node:assert/strict";
import { folder } from "../../support/cli.js";

const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=48" } };
const DENSE = "1;".repeat(2 ** 20);

describe("large files", () => {
  it("parses a text whose tree would not fit in the heap, valid or not", () => {
    const work = folder({ valid: DENSE, broken: `${DENSE}\nlet;` });
    const { status, stdout, stderr } = work.run(["parse", "calc", "valid", "broken"], SMALL_HEAP);
    assert.deepEqual([status, stderr], [1, ""]);
    assert.match(stdout, /^broken:2:4: error: Expected a name after `let`\.\n/);
  });

  it("refuses a tree that does not fit, and goes on to the next file", () => {
    const work = folder({ large: DENSE, small: "1;" });
    const { status, stdout, stderr } = work.run(["parse", "calc", "large", "small", "--tree"], SMALL_HEAP);
    assert.deepEqual([status, stdout.split("\n")[0]], [2, "Program 0..2"]);
    assert.match(stderr, /^error: The tree .* too large .* Leave out --tree.*\nIt was reading large\.\n$/);
  });

  it("refuses a file whose very text does not fit", () => {
    const { status, stderr } = folder({ a: DENSE.repeat(30) }).run(["parse", "calc", "a"], SMALL_HEAP);
    assert.equal(status, 2);
    assert.match(
      stderr,
      /^error: a is larger than the \d+ MB that fit in Node's memory\..*max-old-space-size/,
    );
  });

  it("refuses a corpus that does not fit", () => {
    const work = folder({ a: DENSE });
    for (const args of [
      ["check-errors", "calc"],
      ["build", "calc", "--out", "out"],
    ]) {
      const { status, stderr } = work.run([...args, "--corpus", "a"], SMALL_HEAP);
      assert.equal(status, 2);
      assert.match(stderr, /^error: With a, the corpus is too large for Node's memory/);
    }
  });
});

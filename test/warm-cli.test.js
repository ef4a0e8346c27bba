// CI gives every command a process of its own. This test keeps the quicker way, which `npm test` uses, in step.

import assert from "node:assert/strict";
import * as real from "./support/cli.js";
import * as warm from "./support/warm-cli.js";

describe("a command that a test runs in the warm thread", () => {
  const { REAL_PROCESSES } = process.env;
  before(() => delete process.env.REAL_PROCESSES);
  after(() => Object.assign(process.env, REAL_PROCESSES && { REAL_PROCESSES }));

  it("prints and exits as its own process does", () => {
    const statuses = [
      [["parse", "calc"], { input: "1;" }],
      [["parse", "calc"], { input: "f(1;" }],
      [["parse", "calc", "--no-such-flag"]],
      [["diyone7", "Rfe", "Fre"], { binary: real.DIY_RELAX }],
    ].map(([args, options]) => {
      const result = warm.run(args, options);
      assert.deepEqual(result, real.run(args, options));
      return result.status;
    });
    assert.deepEqual(statuses, [0, 1, 2, 0]);
  });
});

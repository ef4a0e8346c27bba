// Agreement with Grain's own parser.

import assert from "node:assert/strict";
import { parseGrain } from "#grammars/grain/index.js";
import { assertOffersAreTrue } from "./offers.js";
import { EDITS, SNIPPETS } from "./support.js";

const around = ({ input, at = 0 }) => JSON.stringify(input.slice(Math.max(0, at - 40), at + 40));

describe("Grain's cases", () => {
  let cases, rejected;
  before(() => {
    cases = [...SNIPPETS, ...EDITS].map((each) => ({
      ...each,
      error: parseGrain(each.input).diagnostics[0],
    }));
    rejected = cases.filter(({ error }) => error);
  });

  it("are all accepted or rejected as Grain does", () => {
    assert.equal(cases.length, 1342);
    assert.deepEqual(cases.filter(({ ok, error }) => ok !== !error).map(around), []);
  });

  it("blame the same token in at least 97% of those that its parser rejects", () => {
    const parsed = rejected.filter(({ lexical }) => !lexical);
    const others = parsed.filter(({ at, error }) => at !== error.from);
    assert.ok(others.length <= 0.03 * parsed.length, others.map(around).join("\n"));
  });

  it("all get a written message", () => {
    assert.deepEqual(rejected.filter(({ error }) => !error.written).map(around), []);
  });

  it("are offered only what can come next", () => {
    const offers = rejected.reduce((sum, { input, error }) => sum + assertOffersAreTrue(input, error), 0);
    assert.ok(offers > rejected.length);
  });
});

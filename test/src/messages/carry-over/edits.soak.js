// Runs edits.slow.js at its full size, and then many more edits of rules.

import "../../../support/full-size.js";
import "./edits.slow.js";
import { assertCarriesRules } from "../../../support/rule-carrying.js";

const RUNS = {
  calc: 500,
  relax: 400,
  "test/src/messages/carry-over/fixtures/my.grammar": 500,
  "test/src/messages/warnings/fixtures/script.grammar": 300,
  "node_modules/@lezer/json/src/json.grammar": 150,
  "test/src/messages/carry-over/fixtures/lua/lua.grammar": 130,
  grain: 20,
};

describe("carrying messages across 2,000 edits that lead sentences into other rules", () => {
  for (const [grammar, count] of Object.entries(RUNS))
    it(`gives no text of ${grammar} another rule's message without a warning`, async () =>
      console.log(grammar, await assertCarriesRules(grammar, count, Number(process.env.FUZZ_SEED ?? 1000))));
});

import assert from "node:assert/strict";
import { acrossHistory } from "#tools/bench/history.js";
import { assertCarries } from "../../../support/carrying.js";
import { assertCarriesRules } from "../../../support/rule-carrying.js";
import { sized } from "../../../support/sizes.js";

const EDIT_COUNTS = sized({
  small: { calc: 24, relax: 24, grain: 8 },
  full: { calc: 80, relax: 80, grain: 12 },
});
/** The share of the messages that must survive a published grammar's history. */
const KEPT_SHARES = { python: 0.8, ...sized({ small: {}, full: { javascript: 0.7 } }) };

describe("carrying messages across many edits", () => {
  for (const [language, count] of Object.entries(EDIT_COUNTS))
    it(`keeps 98% of ${language}'s, loses none, and gives no text another's`, () =>
      assertCarries(language, count, 100).then(console.log));

  for (const grammar of ["relax", "test/src/messages/carry-over/fixtures/my.grammar"])
    it(`gives no text of ${grammar} another rule's message without a warning`, () =>
      assertCarriesRules(grammar, 40, 100));

  for (const [name, share] of Object.entries(KEPT_SHARES))
    it(`keeps most messages through the history of @lezer/${name}`, async () => {
      const result = await acrossHistory(name, 100);
      assert.ok(result.carried >= result.messages * share, JSON.stringify(result));
      assert.ok(result.same >= result.texts * 0.95 && result.other <= 1, JSON.stringify(result));
    });
});

import { assertCarries } from "../../../support/carrying.js";
import { assertCarriesRules } from "../../../support/rule-carrying.js";

describe("carrying messages across seeded edits", () => {
  for (const language of ["calc", "relax"])
    it(`keeps 98% of ${language}'s, loses none, and gives no text another's`, () =>
      assertCarries(language, 12, 1));

  it("gives no text another rule's message without a warning", () => assertCarriesRules("calc", 16, 1));
});

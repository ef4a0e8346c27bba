import { assertCarries } from "../../../support/carrying.js";
import { assertCarriesRules } from "../../../support/rule-carrying.js";
import { sized } from "../../../support/sizes.js";

describe("carrying messages across seeded edits", () => {
  for (const language of ["calc", "relax"])
    it(`keeps 98% of ${language}'s, loses none, and gives no text another's`, () =>
      assertCarries(language, sized({ small: 8, full: 12 }), 1));

  it("gives no text another rule's message without a warning", () =>
    assertCarriesRules("calc", sized({ small: 8, full: 16 }), 1));
});

import assert from "node:assert/strict";
import { accepts } from "#src/grammar/testing/tested-grammar.js";
import { coverageOf, examplesIn } from "../../../../support/coverage.js";
import { published } from "../../../../support/grammars.js";
import { LETTERS, randomGrammars, textsUpTo } from "../../../../support/random-grammar.js";
import { sized } from "../../../../support/sizes.js";
import { testedAt, testedOf } from "../../../../support/tested.js";

/** The rest need a text that the sampler cannot find, such as one with an unusual external token. */
const SHARE_WITH_EXAMPLE = 0.97;

describe("the coverage of larger and of random grammars", () => {
  for (const name of sized({ small: ["go"], full: ["go", "python", "css", "javascript"] }))
    it(`gives nearly every alternative of @lezer/${name} an example that uses it`, async () => {
      const tested = await testedAt(published(name));
      const report = coverageOf(tested, []);
      const examples = examplesIn(report);
      assert.ok(
        examples.length >= SHARE_WITH_EXAMPLE * report.total,
        `${examples.length} of ${report.total}`,
      );
      assert.ok(coverageOf(tested, examples).covered >= examples.length);
    });

  it("leaves out no alternative that a short text uses", async () => {
    let leftOut = 0;
    for (const { text } of randomGrammars(sized({ small: 8, full: 150 }))) {
      const tested = await testedOf(text);
      const { unusable } = coverageOf(tested, []);
      const valid = [...textsUpTo(LETTERS, 3)].filter((each) => isValid(tested, each));
      assert.deepEqual(coverageOf(tested, valid).unusable, unusable, text);
      leftOut += unusable.length;
    }
    assert.ok(leftOut > 0);
  });
});

/** Lezer never finishes some texts of some random grammars. */
function isValid({ parser }, text) {
  try {
    return accepts(parser, text);
  } catch {
    return false;
  }
}

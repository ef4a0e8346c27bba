// Compares the sampler with a list of all short texts, on random grammars with precedences and ambiguities.

import assert from "node:assert/strict";
import { accepts } from "#src/grammar/testing/tested-grammar.js";
import { UserError } from "#tools/user-error.js";
import { LETTERS, randomGrammars, textsUpTo } from "../../../support/random-grammar.js";
import { productionsIn, samplesOf } from "../../../support/samples.js";
import { testedOf } from "../../../support/tested.js";

function isValid({ parser }, text) {
  try {
    return accepts(parser, text);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

describe("the sampler on random grammars", () => {
  it("uses nearly every production that some text of up to four letters uses", async () => {
    let [wanted, missed] = [0, 0];
    for (const { text: grammar } of randomGrammars(100)) {
      const tested = await testedOf(grammar);
      const short = [...textsUpTo(LETTERS, 4)].filter((text) => isValid(tested, text));
      if (!short.length) continue;
      const samples = samplesOf(tested, 50);
      assert.ok(!samples.includes(null), grammar);
      const used = productionsIn(tested, samples);
      const possible = [...productionsIn(tested, short)];
      wanted += possible.length;
      missed += possible.filter((key) => !used.has(key)).length;
    }
    assert.ok(wanted > 100 && missed <= wanted / 50, `${missed} of ${wanted} were missed`);
  });
});

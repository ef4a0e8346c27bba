// Samples published grammars whose tokenizers and contexts the sampler must work out alone.

import assert from "node:assert/strict";
import { published } from "../../../support/grammars.js";
import { productionKey, productionsIn, samplesOf } from "../../../support/samples.js";
import { testedAt } from "../../../support/tested.js";

describe("the sampler on real grammars", () => {
  for (const [name, grammar] of [
    ["Python", published("python")],
    ["Go", published("go")],

    ["Grain", "grain"],
  ])
    it(`uses nearly all productions of ${name} in 400 texts`, async () => {
      const tested = await testedAt(grammar);
      const all = new Set(tested.grammar.items.productions.map(productionKey));
      const used = productionsIn(tested, samplesOf(tested, 400));
      assert.ok(used.size > 0.93 * all.size, `${used.size} of ${all.size}`);
    });
});

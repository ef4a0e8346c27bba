import assert from "node:assert/strict";
import { CORPORA, repairQuality, TARGETS } from "#tools/bench/repair-quality.js";

describe("repairs of seeded mistakes", () => {
  for (const [name, samples] of Object.entries(CORPORA))
    it(`reports each mistake in ${name} once, and mends it`, () => {
      const quality = repairQuality(samples(), 400);
      for (const [figure, least] of Object.entries(TARGETS))
        assert.ok(quality[figure] >= least, `${figure}: ${quality[figure]}`);
    });
});

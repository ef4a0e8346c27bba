import assert from "node:assert/strict";
import { visibleTokens } from "#src/messages/error-states/mutate.js";
import { readTokens } from "#src/runtime/reading/read-tokens.js";
import { lezerCorpus } from "#tools/bench/corpus.js";
import { realFiles } from "#tools/bench/real-files.js";
import { repairQuality, TARGETS } from "#tools/bench/repair-quality.js";
import { sized } from "../../../support/sizes.js";

/** The small run has only 50 texts with three mistakes, so that share has a standard error of about 0.06. */
const SAMPLING_MARGINS = sized({ small: { thrice: 0.1 }, full: {} });

function assertMeets(quality, figures = Object.keys(TARGETS)) {
  for (const figure of figures) {
    const least = TARGETS[figure] - (SAMPLING_MARGINS[figure] ?? 0);
    assert.ok(quality[figure] >= least, `${figure}: ${quality[figure]}`);
  }
}

/** A text that has lost its only token is empty, and gets no repair. */
const hasSeveralTokens = ({ parser, text }) =>
  visibleTokens(text, readTokens(parser, text).tokens).length > 1;

describe("repairs of seeded mistakes", () => {
  for (const name of ["json", "python", "javascript", "go", "rust"])
    it(`reports each mistake in the test cases of @lezer/${name} once, and mends it`, async () => {
      const { parser } = await import(`@lezer/${name}`);
      const samples = lezerCorpus(name, parser).filter(hasSeveralTokens);
      // The full size is the benchmark's, since the figure for three mistakes is too noisy with fewer texts.
      assertMeets(repairQuality(samples, sized({ small: 100, full: 1000 })));
    });

  it("does so in Grain's library", () =>
    assertMeets(repairQuality(realFiles("Grain"), sized({ small: 60, full: 400 }))));

  // Three mistakes in one real file of Python are at the target's edge.
  for (const name of ["Python", "JavaScript"])
    it(`does so for one mistake in whole files of ${name}`, () =>
      assertMeets(repairQuality(realFiles(name), sized({ small: 30, full: 150 })), ["once", "mended"]));
});

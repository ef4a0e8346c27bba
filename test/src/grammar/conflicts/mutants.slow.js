import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { checkAt, cured, MARKED_GRAMMARS, mutantsOf } from "#tools/bench/mutants.js";
import { fastRunner } from "#tools/generator/runner.js";
import { readGenerator } from "#tools/generator/seam.js";
import { sized } from "../../../support/sizes.js";

/** The small run tries every sixth mutant. */
const STEP = sized({ small: 6, full: 1 });

// The benchmark asks the plain generator, which takes ten minutes for these. The fast one refuses what that refuses.
describe("real grammars that lack one mark", () => {
  for (const [name, path] of Object.entries(MARKED_GRAMMARS))
    it(`get examples and cures in ${name}`, () => {
      const build = fastRunner(readGenerator());
      const builds = (text) => !("failure" in build(text, { warn() {} }));
      const mutants = mutantsOf(readFileSync(path, "utf8")).filter((_, i) => i % STEP === 0);
      const failing = mutants.filter(({ text }) => !builds(text));
      assert.ok(failing.length > 0);
      for (const { label, text } of failing) {
        const report = checkAt(path, text);
        assert.ok(report.problems.length && report.problems.every(({ example }) => example), label);
        assert.ok(builds(cured(text, report)), label);
      }
    });
});

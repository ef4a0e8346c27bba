import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { differenceOf } from "#tools/generator/runner.js";
import { comparer, FLAGS, RELEASES } from "../../../support/builders.js";
import { published } from "../../../support/grammars.js";
import { richGrammar } from "../../../support/rich-grammar.js";
import { RANDOM_CASES } from "../../../support/sizes.js";

describe("the fast builder, beside the plain generator", () => {
  for (const release of RELEASES)
    it(`gives the files, warnings and errors of ${release} for random grammars`, () => {
      const compare = comparer(release);
      const refused = [];
      fc.assert(
        fc.property(
          fc.noBias(fc.nat()),
          (seed) => void refused.push("failure" in compare(richGrammar(seed))),
        ),
        { numRuns: RANDOM_CASES },
      );
      assert.deepEqual(new Set(refused), new Set([true, false]));
    });

  for (const name of ["json", "html", "promql"])
    it(`gives the same files for ${name} with each flag`, () => {
      const compare = comparer();
      const text = readFileSync(published(name), "utf8");
      const parsers = Object.values(FLAGS).map((options) => compare(text, options, name).parser);
      assert.ok(parsers.every((parser) => parser.includes("LRParser.deserialize")));
      assert.ok(new Set(parsers).size > 3);
    });

  it("is judged by a comparison that sees each kind of difference", () => {
    const built = { parser: "a", terms: "b", warnings: [] };
    const refused = { failure: "No.", warnings: [] };
    assert.deepEqual(
      [
        [built, { ...built }],
        [refused, { ...refused }],
        [built, { ...built, parser: "" }],
        [built, { ...built, terms: "" }],
        [built, { ...built, warnings: ["Unused"] }],
        [built, refused],
        [refused, built],
        [refused, { ...refused, failure: "Never." }],
      ].map(([fast, plain]) => differenceOf(fast, plain)),
      [
        null,
        null,
        "the parsers are not the same",
        "the terms are not the same",
        "the warnings are not the same",
        "only the plain one refuses it (No.)",
        "only the fast one refuses it (No.)",
        "they refuse it for different reasons",
      ],
    );
  });
});

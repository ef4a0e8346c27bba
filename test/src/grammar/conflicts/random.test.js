import assert from "node:assert/strict";
import fc from "fast-check";
import { GrammarRefusal } from "#src/grammar/tables/build.js";
import { plainRunner } from "#tools/generator/runner.js";
import { readGenerator } from "#tools/generator/seam.js";
import { RELEASES } from "../../../support/builders.js";
import { check, checker, withCure } from "../../../support/checking.js";
import { countDerivations, grammarOf, randomRules } from "../../../support/derivations.js";
import { richGrammar } from "../../../support/rich-grammar.js";
import { RANDOM_CASES, sized } from "../../../support/sizes.js";

const seeds = fc.noBias(fc.nat());
const share = (part) => ({ numRuns: Math.ceil(RANDOM_CASES * part) });
const refuses = (plain, text) => "failure" in plain(text, { warn() {} });

describe("check-grammar on random grammars", () => {
  it("is judged by a count that tells none, one and two derivations apart", () => {
    const part = (body, suffix = "") => ({ body, suffix });
    const sum = { T: [[part("A")]], A: [[part("a")], [part("A"), part("b"), part("A")]] };
    assert.deepEqual(
      ["ab", "aba", "ababa"].map((text) => countDerivations(sum, text)),
      [0, 1, 2],
    );
    assert.equal(countDerivations({ T: [[part("a", "+")]] }, "aaa"), 1);
    assert.equal(countDerivations({ T: [[part("a", "*"), part("a", "*")]] }, "a"), 2);
  });

  it("calls only texts with two derivations ambiguous, and gives only texts of the language", () => {
    const seen = { ambiguous: 0, alike: 0 };
    fc.assert(
      fc.property(seeds, (seed) => {
        const rules = randomRules(seed);
        const text = grammarOf(rules);
        for (const { example, otherExample, ambiguous, trees } of check(text).problems) {
          if (example === null) continue;
          seen[ambiguous ? "ambiguous" : "alike"]++;
          for (const own of ambiguous ? [example] : [example, otherExample])
            assert.ok(countDerivations(rules, own) >= (ambiguous ? 2 : 1), `${own} in\n${text}`);
          assert.notEqual(example, otherExample);
          if (ambiguous) assert.notDeepEqual(trees[0], trees[1], text);
        }
      }),
      share(1),
    );
    const least = sized({ small: { ambiguous: 12, alike: 1 }, full: { ambiguous: 50, alike: 5 } });
    assert.ok(seen.ambiguous > least.ambiguous && seen.alike > least.alike, JSON.stringify(seen));
  });

  it("ends on token precedences in a circle, with every release", () => {
    const text = `@top T { A | B | C | D }
      @tokens { A { "a" } B { "b" } C { "c" } D { "d" } @precedence { A, B } @precedence { B, A } @precedence { C, D } }`;
    for (const release of RELEASES)
      assert.deepEqual(
        checker(release)(text).problems.map(({ message }) => message),
        ["Cyclic token precedence relation between A, B"],
        release,
      );
  });

  for (const release of RELEASES)
    it(`refuses what ${release} refuses, and offers only cures that it takes`, () => {
      const [checkWith, plain] = [checker(release), plainRunner(readGenerator(release))];
      let cures = 0;
      fc.assert(
        fc.property(seeds, (seed) => {
          const text = richGrammar(seed);
          const outcome = plain(text, { warn() {} });
          // The check ends before the stages in which the generator can crash.
          fc.pre(!/^The generator (itself|ran out of stack)/.test(outcome.failure));
          let problems;
          try {
            ({ problems } = checkWith(text));
          } catch (error) {
            if (!(error instanceof GrammarRefusal)) throw error;
            return assert.equal(error.message, outcome.failure);
          }
          assert.equal(problems.length > 0, "failure" in outcome, text);
          if (problems.length !== 1) return;
          for (const rank of problems[0].cures.keys()) {
            const cured = withCure(text, problems[0], rank);
            assert.ok(!refuses(plain, cured), cured);
            cures++;
          }
        }),
        share(0.25),
      );
      assert.ok(cures > 0);
    });

  it("gives the same report twice", () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const text = grammarOf(randomRules(seed));
        assert.deepEqual(check(text), checker()(text));
      }),
      share(0.1),
    );
  });
});

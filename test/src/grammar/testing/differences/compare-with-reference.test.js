import assert from "node:assert/strict";
import { compareWithReference } from "#src/grammar/testing/differences/compare-with-reference.js";
import { accepts } from "#src/grammar/testing/tested-grammar.js";
import {
  grammarAsReference,
  lineOf,
  referenceOf,
  summaryOf,
  sumsWith,
} from "../../../../support/differences.js";
import { testedOf } from "../../../../support/tested.js";

const compare = (tested, reference, samples = 300, valid = []) =>
  compareWithReference(tested, reference, valid, { seed: 1, samples });

describe("compareWithReference", () => {
  let right;
  before(async () => (right = await sumsWith()));

  it("finds nothing in a right grammar, and asks about each text once", async () => {
    const reference = grammarAsReference(right);
    assert.deepEqual(await compare(right, reference), { findings: [], compared: 300 });
    assert.equal(new Set(reference.asked).size, 300);
    assert.equal(reference.asked.length, 300);
  });

  it("finds a forgotten trailing separator", async () => {
    const faulty = await sumsWith([' ","?', ""]);
    const { findings } = await compare(faulty, grammarAsReference(right));
    assert.deepEqual([findings[0].kind, findings[0].severity], ["refused", "problem"]);
    assert.match(findings[0].example, /, ?\]/);
  });

  it("gives each cause of wrongly accepted texts one group, at its line", async () => {
    const faulty = await sumsWith(['{ Name "="', '{ expression "="'], ["$[a-z]+", "$[a-z_]+"]);
    const results = await compare(faulty, grammarAsReference(right), 600);
    assert.deepEqual(summaryOf(results), [
      ["accepted", "warning", lineOf("Name { $")],
      ["accepted", "warning", lineOf("Assignment")],
    ]);
    assert.ok(results.findings[0].count >= results.findings[1].count);
    for (const { example } of results.findings) {
      assert.ok(accepts(faulty.parser, example) && !accepts(right.parser, example), example);
      assert.ok(example.length < 12, example);
    }
  });

  it("quotes the reference, and does not depend on the order of its answers", async () => {
    const refuseLists = (text) =>
      text.includes("[") ? { kind: "invalid", said: "no lists" } : accepts(right.parser, text);
    const late = async (text) => {
      for (let turns = text.length % 5; turns; turns--) await null;
      return refuseLists(text);
    };
    const results = await compare(right, referenceOf(refuseLists));
    assert.deepEqual(summaryOf(results), [["accepted", "warning", lineOf("  List |")]]);
    assert.equal(results.findings[0].notes[0].message, "The reference said: no lists");
    assert.deepEqual(await compare(right, referenceOf(late)), results);
  });

  it("cuts short texts out of a long valid file", async () => {
    const text = "abc = [1, 22 * b, 3];".repeat(200);
    const reference = grammarAsReference(right);
    await compare(right, reference, 100, [{ text, parser: right.parser, file: "long", line: 1 }]);
    assert.ok(reference.asked.some((each) => each.includes("abc")));
    assert.ok(reference.asked.every(({ length }) => length < 400));
  });

  it("learns a preamble that the reference needs from a valid file", async () => {
    const faulty = await sumsWith([' ","?', ""]);
    const reference = referenceOf((text) => text.startsWith("go=1;") && accepts(right.parser, text));
    const valid = [{ text: "go=1; a = 2 + 3;", parser: faulty.parser, file: "a", line: 1 }];
    const { findings } = await compare(faulty, reference, 400, valid);
    assert.equal(findings[0].kind, "refused");
    assert.match(findings[0].example, /^go=1;.*, ?\]/);
  });

  it("stops early if the reference only fails, and reports a problem", async () => {
    const reference = referenceOf((text) => ({ kind: "failure", reason: `It crashed at ${text.length}.` }));
    const results = await compare(right, reference);
    assert.deepEqual(summaryOf(results), [["reference", "problem", 1]]);
    assert.equal(results.compared, 0);
    assert.ok(reference.asked.length <= 16);
  });

  it("takes no failure for a verdict, and warns of rare failures", async () => {
    const fails = (text) => text.includes("]") && text.includes("*");
    const reference = referenceOf((text) =>
      fails(text) ? { kind: "failure", reason: "It hung." } : accepts(right.parser, text),
    );
    const results = await compare(right, reference);
    assert.deepEqual(summaryOf(results), [["reference", "warning", 1]]);
    assert.ok(fails(results.findings[0].example));
    assert.equal(results.compared + results.findings[0].count, 300);
  });

  for (const [verdict, message] of [
    [true, /accepts every text, even garbage/],
    [false, /refuses every text/],
  ])
    it(`reports a reference that always says ${verdict} as one problem`, async () => {
      const results = await compare(
        right,
        referenceOf(() => verdict),
        100,
      );
      assert.deepEqual(summaryOf(results), [["reference", "problem", 1]]);
      assert.match(results.findings[0].message, message);
    });

  it("reports a parse that throws, with a shrunk text", async () => {
    const code = `import { ExternalTokenizer } from "@lezer/lr";
      export const hook = new ExternalTokenizer((input) => {
        if (input.next == 36) throw new Error("no dollars");
      });`;
    const tested = await testedOf(
      `@top T { (Word | Never)* } @external tokens hook from "./hook.js" { Never }
       @skip { " " } @tokens { Word { $[a-c] } }`,
      { "hook.js": code },
    );
    const results = await compare(
      tested,
      referenceOf((text) => /^[a-c ]*$/.test(text)),
      600,
    );
    assert.deepEqual(summaryOf(results), [["crash", "problem", 1]]);
    assert.equal(results.findings[0].example, "$");
    assert.match(results.findings[0].message, /no dollars/);
  });
});

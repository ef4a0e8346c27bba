import assert from "node:assert/strict";
import { GrammarCoverage } from "#src/grammar/testing/coverage/coverage.js";
import { SourceMap } from "#src/grammar/testing/source-map.js";
import { coverageOf, examplesIn } from "../../../../support/coverage.js";
import { testedAt, testedOf } from "../../../../support/tested.js";

const listed = (alternatives) => alternatives.map(({ line, alternative }) => `${line}: ${alternative}`);
const placeOf = ({ place, kind }) => `${place.line}:${place.column} ${kind}`;

/** Checks the missing alternatives, that the example of each one uses it, and that all the examples give 100%. */
async function assertMissing(grammar, texts, expected, files) {
  const tested = await testedOf(grammar, files);
  const report = coverageOf(tested, texts);
  assert.deepEqual(listed(report.missing), expected);
  assert.equal(report.covered + expected.length, report.total);
  for (const missing of report.missing) {
    assert.notEqual(missing.example, null, missing.alternative);
    const after = coverageOf(tested, [[missing.example, missing.setting]]);
    assert.ok(!after.missing.map(placeOf).includes(placeOf(missing)), missing.alternative);
  }
  const full = coverageOf(tested, [...texts, ...examplesIn(report)]);
  assert.equal(full.covered, full.total);
  return report;
}

describe("the coverage of a grammar", () => {
  it("counts branches, rules without a choice, and optional parts", async () => {
    const grammar = `@top T { "a"? "b"* "c"+ ("d" | "e" ("f" | ()))? R? }
      R { "r" Inner { "s" } }`;
    const expected = ['1: "a"?', '1: "b"*', '1: "d"', '1: "f"', "1: R?", '2: "r" Inner { "s" }'];
    const { total, missing } = await assertMissing(grammar, ["ce"], expected);
    assert.equal(total, 9);
    assert.deepEqual(missing.slice(1, 3).map(placeOf), ["1:15 optional", "1:26 branch"]);
  });

  it("tells apart the places that the generator makes one rule of", async () => {
    const grammar = `@top T { "1" ("a" | "b")+ "." first "." list<"x" | "y"> |
      "2" ("a" | "b")+ "." second "." list<"x" | "y"> }
      first { "p" | "q" }
      second { "p" | "q" }
      list<item> { item | list<item> "," item }`;
    const expected = ['1: "b"', '1: "y"', '2: "a"', '2: "x"', '3: "q"', '4: "p"'];
    await assertMissing(grammar, ["1a.p.x,x", "2b.q.y"], expected);
  });

  it("counts an alternative of a template once, for all of its uses", async () => {
    const grammar = `@top T { group<"a"> "." group<"b"> | apply<group> }
      group<x> { x | "(" x ")" | "[" x? "]" }
      apply<template> { "!" template<"c"> }`;
    await assertMissing(grammar, ["a.(b)", "![]"], ["2: x?"]);
  });

  it("follows inlined rules, keywords, and the choices of a `@specialize`", async () => {
    const grammar = `@top T { (kw<"a"> | kw<"b"> | sign Name | Flag) ";" }
      sign[@inline] { "+" | "-" "-"? }
      Flag { @specialize<Name, "on" | "off"> }
      kw<word> { @specialize<Name, word> }
      @tokens { Name { @asciiLetter+ } }`;
    await assertMissing(grammar, ["a;", "-x;", "on;"], ['1: kw<"b">', '2: "+"', '2: "-"?', '3: "off"']);
  });

  it("counts what each skip set skips apart", async () => {
    const grammar = `@top T { "a" Tight? "b" }
      @skip { " " | Comment | Line }
      @skip { " " | "_" } { Tight { "(" "x" ")" } }
      @skip {} { Comment { "<" "-"* ">" } }
      @tokens { Line { "#" ![\\n]* } }`;
    await assertMissing(grammar, ["a (x) b<>"], ["2: Line", '3: " "', '3: "_"', '4: "-"*']);
    await assertMissing(grammar, ["a( x_)<->b#"], ['2: " "']);
  });

  it("counts another top rule or dialect once a text has been parsed with it", async () => {
    const grammar = `@top T { "a" | Extra ("b" | "c") }
      @top U { "u" | "v" }
      @dialects { more }
      @tokens { Extra[@dialect=more] { "x" } }`;
    const { unusable } = await assertMissing(grammar, ["a"], []);
    assert.deepEqual(listed(unusable), ['1: Extra ("b" | "c")', '1: "b"', '1: "c"', '2: "u"', '2: "v"']);
    const texts = ["a", ["xb", { dialect: "more" }], ["u", { top: "U" }]];
    const { missing } = await assertMissing(grammar, texts, ['1: "c"', '2: "v"']);
    assert.deepEqual(examplesIn({ missing }), [
      ["xc", { top: "T", dialect: "more" }],
      ["v", { top: "U", dialect: "" }],
    ]);
  });

  const UNUSABLE = {
    "a reduction that always loses": ['@top T { A | B } A { "x" !p } B { "x" }', ["B", '"x"']],
    "a reduction that loses on one token": ['@top T { X "a" | X "b" | "x" !p "a" } X { "x" }', ['X "a"']],
    "a start that the rule before cannot end on": [
      '@top T { X Y | "x" !p "a" } X { "x" } Y { "a" | "b" }',
      ['"a"'],
    ],
    "a reduction that comes before accepting": ['@top T { "a" | A } A { "a" }', ['"a"']],
    "a cut": ['@top T { A | B } A { !cut "x" "y" } B { "x" "z" }', ["B", '"x" "z"']],
    "a rule that no text can finish": ['@top T { "a" | E } E { "e" E }', ["E", '"e" E']],
    "a repeated branch": ['@top T { "a" | "a" }', ['"a"']],
    "a token that always loses": [
      '@top T { Name | "if" } @tokens { Name { @asciiLetter+ } @precedence { Name, "if" } }',
      ['"if"'],
    ],
  };
  for (const [cause, [rules, expected]] of Object.entries(UNUSABLE))
    it(`leaves out what no text can use because of ${cause}`, async () => {
      const tested = await testedOf(`@precedence { p, cut @cut } ${rules}`);
      const report = coverageOf(tested, []);
      assert.deepEqual(
        report.unusable.map(({ alternative }) => alternative),
        expected,
      );
      assert.equal(coverageOf(tested, examplesIn(report)).covered, report.total);
    });

  it("counts only the reading that wins in an ambiguous text, and nothing of an invalid text", async () => {
    const tested = await testedOf(`@top T { A | B }
      A[@dynamicPrecedence=1] { "x" ~both }
      B { "x" "y"? ~both }`);
    const coverage = new GrammarCoverage(tested);
    for (const text of ["x", "xyy"]) coverage.add({ text, parser: tested.parser, file: "x.txt", line: 1 });
    assert.deepEqual(listed(coverage.report(1).missing), ["1: B", '3: "x" "y"? ~both', '3: "y"?']);
  });

  it("gives an example for every alternative of calc, and the same examples each time", async () => {
    const calc = await testedAt("calc");
    const report = coverageOf(calc, []);
    assert.equal(coverageOf(calc, examplesIn(report)).covered, report.total);
    assert.deepEqual(coverageOf(calc, []), report);
  });

  it("says that it is not available if the grammar's text cannot be read", async () => {
    const calc = await testedAt("calc");
    const coverage = new GrammarCoverage({ ...calc, source: new SourceMap("", calc.grammar, () => null) });
    coverage.add({ text: "1", parser: calc.parser, file: "x.txt", line: 1 });
    assert.equal(coverage.isAvailable, false);
    assert.deepEqual(coverage.report(1), { total: 0, covered: 0, missing: [], unusable: [] });
  });
});

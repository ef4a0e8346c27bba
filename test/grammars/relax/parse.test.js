import assert from "node:assert/strict";
import { expand, parseRelax, printRelax } from "#grammars/relax/index.js";
import { casesOf, ENTRY_POINTS } from "./cases.js";

const canonical = (text, entryPoint) => printRelax(parseRelax(text, entryPoint).tree);

describe("parseRelax", () => {
  for (const entryPoint of ENTRY_POINTS)
    it(`agrees with herdtools7 on every case under ${entryPoint}`, () => {
      const cases = casesOf("relax-syntax");
      assert.equal(cases.length, 400);
      for (const { input, [entryPoint]: expected } of cases) {
        const { tree, diagnostics } = parseRelax(input, entryPoint);
        assert.deepEqual(tree && expand(tree), expected, input);
        assert.equal(diagnostics[0]?.written, expected ? undefined : true, input);
      }
    });

  it("gives the four forms, and where each name stands", () => {
    const one = (name, from) => ({ kind: "One", name, from, to: from + name.length });
    const choice = { kind: "Choice", items: [one("Rfe", 1), { kind: "Opt", item: one("B", 6) }] };
    assert.deepEqual(parseRelax(" Rfe|[B]? C", "main"), {
      tree: { kind: "Seq", items: [choice, one("C", 10)] },
      diagnostics: [],
    });
  });

  it("takes line breaks as white space", () => {
    for (const end of ["\n", "\r\n"]) assert.equal(canonical(`A${end}B${end}|C,${end}`, "main"), "[A,[B|C]]");
  });

  it("refuses what is not text, and an unknown entry point", () => {
    assert.throws(() => parseRelax(undefined, "main"), /as a string/);
    assert.throws(() => parseRelax("A", "constructor"), /Use one of main, topLevelChoice, cumul/);
  });

  it("reads long input", () => {
    const count = 20_000;
    assert.deepEqual(expand(parseRelax("A, B ".repeat(count), "main").tree), [
      Array(count).fill(["A", "B"]).flat(),
    ]);
    assert.equal(expand(parseRelax(`[${"A|".repeat(count)}B]`, "main").tree).length, count + 1);
    const options = `A${"?".repeat(count)}`;
    assert.equal(canonical(options, "main"), options);
    assert.equal(expand(parseRelax(options, "main").tree).length, count + 1);
  });

  it("reads deep nesting rightly, or says that it is too deep", () => {
    // Each is its own canonical form at any depth.
    for (const [open, close, sure] of [
      ["[", ",A]?", 1000],
      ["[", "?|A]", 1000],
      ["[A|", "?]", 900],
      ["[A,", "?,B]", 900],
    ])
      for (const depth of [sure, 1000, 1001, 20_000]) {
        const text = `${open.repeat(depth)}Z${close.repeat(depth)}`;
        const { tree, diagnostics } = parseRelax(text, "main");
        if (depth === sure || tree) assert.equal(printRelax(tree), text);
        else assert.match(diagnostics[0].message, /nested/);
      }
  });

  it("blames the bracket that is too deep, or an error before it", () => {
    const blamed = (text) => parseRelax(text, "main").diagnostics[0].from;
    assert.equal(blamed("[ ".repeat(5000)), 2000);
    assert.equal(blamed(`A,,${"[".repeat(5000)}`), 2);
  });
});

describe("printRelax", () => {
  for (const [text, ...expected] of [
    ["A|B,C", "[[A|B],C]", "[A|B|C]", "[A|B|C]"],
    ["A [B [C D]]", "[A,B,C,D]", "[A|[B,C,D]]", "[A|B|C|D]"],
    ["A|B,C|[D,E]?", "[[A|B],[C|[D,E]?]]", "[A|B|C|[D,E]?]", "[A|B|C|[D|E]?]"],
    [",[[A]],", "A", "A", "A"],
    ["[A?] ?", "A??", "A??", "A??"],
  ])
    it(`prints ${text}`, () =>
      assert.deepEqual(
        ENTRY_POINTS.map((entryPoint) => canonical(text, entryPoint)),
        expected,
      ));
});

describe("expand", () => {
  const expansion = (text) => expand(parseRelax(text, "main").tree);

  it("refuses too many sequences without making them", () => {
    assert.throws(() => expansion("A? ".repeat(20)), { name: "RangeError", message: /1,048,576 sequences/ });
    assert.throws(() => expansion("A? ".repeat(2000)), /more than 10\^15 sequences/);
  });

  it("refuses too many names", () =>
    assert.throws(() => expansion("A|B ".repeat(10) + "C ".repeat(10_000)), /10,250,240 names/));

  it("names the cause when it is given the tree of a failed parse", () =>
    assert.throws(() => expansion("["), /null after an error/));
});

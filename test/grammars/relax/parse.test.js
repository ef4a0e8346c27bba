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
    for (const [open, close] of [
      ["[", "]"],
      ["[A ", "]"],
      ["[A|", "]"],
      ["[A,B|", "? C]"],
      ["[", " A]"],
    ])
      for (const depth of [400, 900, 1400, 2600, 20_000]) {
        const text = `${open.repeat(depth)}Z${close.repeat(depth)}`;
        const { tree, diagnostics } = parseRelax(text, "cumul");
        if (depth <= 400 || tree)
          assert.equal(expand(tree).length, text.match(/[A-Z?]/g).length, `${open} ${depth}`);
        else assert.match(diagnostics[0].message, /nest/, `${open} ${depth}`);
      }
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

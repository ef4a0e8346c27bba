import assert from "node:assert/strict";
import { NodeProp, TreeFragment } from "@lezer/common";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import fc from "fast-check";
import { parseGrain, parser } from "#grammars/grain/index.js";
import { assertOffersAreTrue } from "./offers.js";
import { assertWellFormed, SNIPPETS } from "./support.js";
import { RANDOM_CASES } from "../../support/sizes.js";

const VALID = SNIPPETS.filter(({ ok }) => ok).map(({ input }) => input);
const PIECES = [
  ..."()[]{}<>,;:.=!-+*/@_\"'\\#\n\r \0é\ud83d",
  ...["[>", "=>", "->", "...", "/*", "*/", "//", "\r\n", "a", "B", "1", ".5", "😀"],
  ...["if", "else", "when", "match", "let", "export", "try"].map((word) => ` ${word} `),
];

const pieces = (maxLength) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength }).map((list) => list.join(""));
const programs = (minLength, maxLength) =>
  fc.array(fc.constantFrom(...VALID), { minLength, maxLength }).map((list) => list.join("\n"));

/** A text, and a small change to it. */
const edited = (texts) =>
  fc.tuple(texts, fc.noBias(fc.nat()), fc.nat(3), pieces(2)).map(([before, place, length, insert]) => {
    const from = place % (before.length + 1);
    const to = Math.min(before.length, from + length);
    return { before, from, to, insert, after: before.slice(0, from) + insert + before.slice(to) };
  });

/** With buffers this short, nearly every node can be reused. */
const reusing = parser.configure({ bufferLength: 4, strict: true });

/** The nodes of a strict parse, or where it stops. */
function outcome(text, fragments) {
  const nodes = [];
  try {
    reusing
      .parse(text, fragments)
      .iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from} ${to}`) });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    nodes.push(error.message);
  }
  return nodes;
}

function assertReparses({ before, from, to, insert, after }) {
  const change = { fromA: from, toA: to, fromB: from, toB: from + insert.length };
  const fragments = TreeFragment.applyChanges(TreeFragment.addTree(reusing.parse(before)), [change], 0);
  assert.deepEqual(outcome(after, fragments), outcome(after));
}

describe("Grain in an editor", () => {
  it("highlights", () => {
    const text = 'let a: T = M.f(1, "\\n").b > c // d';
    const spans = [];
    highlightTree(parser.parse(text), classHighlighter, (from, to, classes) => {
      if (classes !== "tok-punctuation")
        spans.push(`${text.slice(from, to)} ${classes.replaceAll("tok-", "")}`);
    });
    assert.deepEqual(spans, [
      ...[
        "let keyword",
        "a variableName definition",
        "T typeName",
        "= operator",
        "M namespace",
        ". operator",
      ],
      ...[
        "f variableName",
        "1 number",
        '" string',
        "\\n string2",
        '" string',
        ". operator",
        "b propertyName",
      ],
      ...["> operator", "c variableName", "// d comment"],
    ]);
  });

  it("pairs brackets", () => {
    const pairs = [];
    parser.parse("(a) => [> (b), { [c] }]").iterate({
      enter: ({ type }) =>
        void (type.prop(NodeProp.closedBy) && pairs.push(type.name + type.prop(NodeProp.closedBy))),
    });
    assert.deepEqual(pairs, ["()", "[>]", "()", "{}", "[]"]);
  });

  it("reparses when an edit far ahead changes what a token is", () => {
    const long = "a, ".repeat(40);
    for (const [head, insert, tail] of [
      [`x\n((${long}b)`, " => c", ")\ny"],
      [`x\n(${long}(${long}b)`, " => c", ")\ny"],
      [`x\nif (a) b\n${"// c\n".repeat(40)}`, "else ", "d\ny"],
    ]) {
      const [plain, longer, from] = [head + tail, head + insert + tail, head.length];
      assertReparses({ before: longer, after: plain, from, to: from + insert.length, insert: "" });
      assertReparses({ before: plain, after: longer, from, to: from, insert });
    }
  });

  it("gives the same tree with and without fragments", () => {
    fc.assert(fc.property(edited(programs(10, 20)), assertReparses));
  });

  it("parses text that is spread over several ranges", () => {
    const text = "((a)%%%%, (b%%%%) => c)";
    const ranges = [...text.matchAll(/[^%]+/g)].map(({ index, 0: part }) => ({
      from: index,
      to: index + part.length,
    }));
    assert.equal(String(parser.parse(text, [], ranges)), String(parser.parse(text.replaceAll("%", ""))));
  });
});

describe("Grain on random text", () => {
  it("gives a sound AST or a true, written message", () => {
    const texts = fc.oneof(
      pieces(12),
      edited(programs(1, 3)).map(({ after }) => after),
    );
    fc.assert(
      fc.property(texts, (text) => {
        const { program, diagnostics } = parseGrain(text);
        const tree = parser.parse(text);
        assert.equal(tree.length, text.length);
        assert.equal(program === null, diagnostics.length > 0);
        if (program) return assertWellFormed(program, text);
        assert.ok(diagnostics[0].written, diagnostics[0].message);
        assertOffersAreTrue(text, diagnostics[0]);
      }),
      { numRuns: RANDOM_CASES },
    );
  });
});

import assert from "node:assert/strict";
import { childrenOf, firstError, programOf } from "./support.js";

/** The statements of `text`, with braces around each expression that is made of others. */
function grouped(text) {
  const print = (node) => {
    const children = childrenOf(node);
    let [result, at] = ["", node.from];
    for (const child of children)
      [result, at] = [result + text.slice(at, child.from) + print(child), child.to];
    result += text.slice(at, node.to);
    return children.length && !/Type|Pattern|Parenthesized/.test(node.kind) ? `{${result}}` : result;
  };
  return programOf(text).statements.map(print).join(" ; ").replace(/\s+/g, " ");
}

const TIGHTEST_FIRST = [
  "* / %",
  "+ - ++",
  "<<",
  "< <= > >= >> >>>",
  "== != is isnt",
  "&",
  "^",
  "|",
  "&&",
  "||",
];

describe("Grain's grouping", () => {
  it("follows the levels for every pair of operators, and goes to the left within one", () => {
    const operators = TIGHTEST_FIRST.flatMap((row, level) => row.split(" ").map((text) => [text, level]));
    for (const [p, first] of operators)
      for (const [q, second] of operators)
        assert.equal(
          grouped(`a ${p} b ${q} c`),
          first <= second ? `{{a ${p} b} ${q} c}` : `{a ${p} {b ${q} c}}`,
        );
  });

  for (const [text, expected] of [
    ["a || b * c + d == e && f", "{a || {{{{b * c} + d} == e} && f}}"],
    ["(a + b) * c", "{({a + b}) * c}"],
    ["a > > b << c", "{a > > {b << c}}"],
    ["!f(x).y: T + b", "{{{!{{f(x)}.y}}: T} + b}"],
    ["a + b: c < d", "{{a + {b: c}} < d}"],
    ["a: L<L<b>> >> c", "{{a: L<L<b>>} >> c}"],
    ["a = b := c += d", "{a = {b := {c += d}}}"],
    ["a + b = c + d", "{a + {b = {c + d}}}"],
    ["a * if (b) c else d + e", "{a * {if (b) c else {d + e}}}"],
    ["a * x => x + b: T", "{a * {x => {x + {b: T}}}}"],
    ["if (a) if (b) c\nelse d", "{if (a) {if (b) c else d}}"],
    ["assert a == b", "{assert {a == b}}"],
    ["a -1", "{a -1}"],
    ["a\n- 1", "a ; - 1"],
    ["a -\n1", "{a - 1}"],
    ["f\n(a)\n[b]", "f ; (a) ; {[b]}"],
    ["a /* \n */ + // b\n\n c.\nd", "{a /* */ + // b {c. d}}"],
    ["if (a) b\nelsewhere", "{if (a) b} ; elsewhere"],
    ["export *\na: L<b>\nc", "export * ; {a: L<b>} ; c"],
  ])
    it(JSON.stringify(text), () => assert.equal(grouped(text), expected));

  it("ignores a line break only where the token is a binary operator", () => {
    for (const text of ["-\n1", "!\na", "a >\n> b", 'import *\nfrom "a"', "let 1/\n2 = a"]) firstError(text);
  });

  it("reads the longest token, even where only a shorter one could come", () => {
    for (const [text, token] of [
      ["let a: L<b>= c", ">="],
      ["a[> b]", "[>"],
      ["a.5", ".5"],
      ["let a := b", ":="],
      ["f(!= a)", "!="],
      ["[->]", "->"],
      ["type A<<b> = c", "<<"],
    ]) {
      const { from, to } = firstError(text);
      assert.equal(text.slice(from, to), token);
    }
  });
});

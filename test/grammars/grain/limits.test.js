import assert from "node:assert/strict";
import { buildProgram } from "#grammars/grain/build/program.js";
import { parseGrain, parser } from "#grammars/grain/index.js";
import { nodesOf, programOf } from "./support.js";

/** How many characters a strict parse reads, from an input that hands them out one at a time. */
function reads(text) {
  let count = 0;
  const read = (from, to) => ((count += to - from), text.slice(from, to));
  const input = { length: text.length, lineChunks: false, read, chunk: (from) => read(from, from + 1) };
  parser.configure({ strict: true }).parse(input);
  return count;
}

const countOf = (program, kind) => [...nodesOf(program)].filter((node) => node.kind === kind).length;

describe("Grain on large input", () => {
  for (const [name, make] of Object.entries({
    "nested parentheses": (n) => `${"(".repeat(n)}a${")".repeat(n)}`,
    "nested parameters": (n) => `${"(".repeat(n)}a${")".repeat(n)} => a`,
    "nested tuples": (n) => `${"(a, ".repeat(n)}a${")".repeat(n)}`,
    "nested functions": (n) => `${"((a) => ".repeat(n)}a${")".repeat(n)}`,
    "nested sums": (n) => `${"(a + ".repeat(n)}a${")".repeat(n)}`,
    "nested function types": (n) => `a: ${"(".repeat(n)}a${") -> b".repeat(n)}`,
    "comments before else": (n) => `if (a) b\n${"// c\n".repeat(n)}else d`,
  }))
    it(`reads ${name} in linear time`, () => {
      const [half, whole] = [reads(make(500)), reads(make(1000))];
      assert.ok(whole <= 2.05 * half && whole < 20 * make(1000).length, `${half}, then ${whole}`);
      programOf(make(1000));
    });

  it("reads no further ahead than parameters can reach", () => {
    let furthest = 0;
    const text = `(a b; ${"let c = d\n".repeat(1000)}`;
    const chunk = (from) => ((furthest = Math.max(furthest, from)), text.slice(from, from + 1));
    const input = { length: text.length, lineChunks: false, chunk, read: (from, to) => text.slice(from, to) };
    assert.throws(() => parser.configure({ strict: true }).parse(input), /No parse at 3/);
    assert.ok(furthest < 10, `${furthest}`);
  });

  it("builds long chains of operators, statements and items", () => {
    const n = 20000;
    assert.equal(countOf(programOf(`a${" + b * c".repeat(n / 2)}`), "Binary"), n);
    assert.equal(programOf("f(a)\n".repeat(n)).statements.length, n);
    assert.equal(programOf(`[${"1, ".repeat(n)}]`).statements[0].items.length, n);
  });

  for (const [kind, make, sure] of [
    ["Parenthesized", (n) => `${"(".repeat(n)}a${")".repeat(n)}`, 2400],
    ["Block", (n) => `${"{ a; b; ".repeat(n)}a${" }".repeat(n)}`, 1000],
    ["Not", (n) => `${"!".repeat(n)}a`, 2400],
    ["FieldAccess", (n) => `a${".field".repeat(n)}`, 2400],
    ["If", (n) => `${"if (a) b else ".repeat(n)}c`, 2400],
    ["Function", (n) => `${"a => ".repeat(n)}a`, 2400],
  ])
    it(`builds all of a deep ${kind}, or names the nesting limit`, () => {
      assert.equal(countOf(programOf(make(sure)), kind), sure);
      for (const n of [2499, 2502, 2790, 6000]) {
        const { program, diagnostics } = parseGrain(make(n));
        if (program) assert.equal(countOf(program, kind), n);
        else assert.match(diagnostics[0].message, /nested too deeply/);
      }
    });

  it("builds no program from a chain that Lezer has broken up with error nodes", () => {
    const text = `a${".b".repeat(3000)}`;
    assert.equal(buildProgram(parser.parse(text), text).kind, "TooDeep");
  });
});

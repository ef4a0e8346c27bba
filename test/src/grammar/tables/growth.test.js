import assert from "node:assert/strict";
import { fastRunner } from "#tools/generator/runners.js";
import { readGenerator } from "#tools/generator/seam.js";
import { optionals } from "../../../support/blowup.js";
import { folder } from "../../../support/cli.js";

const upTo = (count) => [...Array(count).keys()];
const refusal = (text, env) => {
  const { status, stderr } = folder({ "x.grammar": text }).run(["list-errors", "x.grammar"], { env });
  assert.equal(status, 2);
  return stderr;
};

describe("a grammar that explodes", () => {
  it("reports its progress, and is built if it can be", () => {
    const counts = [];
    const { parser } = fastRunner(readGenerator())(optionals(11), {
      warn() {},
      progress: (states) => counts.push(states),
    });
    assert.match(parser, /LRParser.deserialize/);
    assert.ok(new Set(counts).size > 5);
    assert.deepEqual(
      counts,
      counts.toSorted((a, b) => a - b),
    );
  });

  it("is refused at the sequence whose choices multiply", () =>
    assert.match(
      refusal(optionals(40)),
      /^error: x.grammar:2:\d+: The rule Row has too many choices[^]*Move some parts/,
    ));

  it("is refused at the rule that inlining multiplies", () => {
    const parts = upTo(24).map((i) => `o${i}[@inline] { "k${i}" | "j${i}" }`);
    const text = `@top T { Row }\nRow { ${upTo(24)
      .map((i) => `o${i}`)
      .join(" ")} ";" }\n${parts.join("\n")}`;
    assert.match(refusal(text), /^error: x.grammar:2:1: The rule Row has too many choices/);
  });

  for (const body of ["x | a<(x x)>", '"b" | a<(x x)>', 'x | a<(x "y")>', "x | b<(x x)>"])
    it(`is refused at a template that never ends: ${body}`, () =>
      assert.match(
        refusal(`@top P { a<"x"> }\na<x> { ${body} }\nb<x> { "(" a<x> }`),
        /^error: x.grammar:[23]:1: The template [ab] uses itself with ever larger arguments/,
      ));

  it("is refused at a rule whose states multiply, and not at an innocent one", () => {
    // The parser has to remember which of the rules are still possible, and any subset can be.
    const rules = upTo(24).map((i) => {
      const choices = upTo(24).flatMap((j) => (i === j ? `Name "b${i}"` : `"a${j}" A${i}`));
      return `A${i} { ${choices.join(" | ")} }`;
    });
    const text = `@top T { ${upTo(24)
      .map((i) => `A${i}`)
      .join(" | ")} }\nName { "n" | "(" Name ")" }\n${rules.join("\n")}`;
    assert.match(refusal(text), /^error: x.grammar:\d+:1: The rule A\d+ makes the parser too large/);
    assert.match(
      refusal(text, { NODE_OPTIONS: "--max-old-space-size=300" }),
      /The rule A\d+ makes[^]*heap is nearly full/,
    );
  });
});

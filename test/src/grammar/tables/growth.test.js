import assert from "node:assert/strict";
import { fastRunner } from "#tools/generator/runner.js";
import { readGenerator } from "#tools/generator/seam.js";
import { optionals } from "../../../support/blowup.js";
import { refusal } from "./refusal.js";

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

  for (const body of ["x | a<(x x)>", '"b" | a<(x x)>', 'x | a<(x "y")>', "x | b<(x x)>"])
    it(`is refused at a template that never ends: ${body}`, () =>
      assert.match(
        refusal(`@top P { a<"x"> }\na<x> { ${body} }\nb<x> { "(" a<x> }`),
        /^error: x.grammar:[23]:1: The template [ab] uses itself with ever larger arguments/,
      ));
});

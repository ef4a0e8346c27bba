import assert from "node:assert/strict";
import { recordingCalls } from "#src/core/automaton/lezer/code-calls.js";
import { testedOf } from "../../support/tested.js";

const GRAMMAR = `@top Dots { Dot* } @external tokens dots from "./dots.js" { Dot }`;
const CODE = `import { ExternalTokenizer } from "@lezer/lr";
import { Dot } from "./x.terms.js";
export const dots = new ExternalTokenizer((input) => { if (input.peek(0) == 46) input.acceptToken(Dot, 1); });`;

describe("the guard against reading past the end of the text", () => {
  it("adds nothing to the record of a tokenizer's calls", async () => {
    const { parser } = await testedOf(GRAMMAR, { "dots.js": CODE });
    const calls = [];
    recordingCalls(parser, calls).parse("...");
    assert.deepEqual(
      calls.map(({ answers }) => answers.map(({ value }) => value)),
      [[46], [46], [46], [-1]],
    );
  });
});

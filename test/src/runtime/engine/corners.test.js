// Small cases for the rare corners of Lezer's behaviour, which random tests reach only at their full size.

import { buildParser } from "@lezer/generator";
import { parser as json } from "@lezer/json";
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { dice } from "../../../support/dice.js";
import { assertSameParse } from "../../../support/same-parse.js";

/** Returns a text and its ranges. The ranges are the parts of `marked` between `«` and `»`. */
function rangesIn(marked) {
  const parts = marked.split(/[«»]/);
  const offsetOf = (index) => parts.slice(0, index).join("").length;
  const ranges = parts.flatMap((_, i) => (i % 2 ? { from: offsetOf(i), to: offsetOf(i + 1) } : []));
  return { text: parts.join(""), ranges };
}

function assertSameInRanges(parser, marked, options) {
  const { text, ranges } = rangesIn(marked);
  assertSameParse(parser, text, { ...options, ranges, calls: true });
}

describe("the fast engine agrees with Lezer", () => {
  it("on a shift into state 0, whose action is the number 0", () => {
    const parser = buildParser('@top A { item } @top B { "x" item } item { "y" "z" | "z" }');
    for (const text of ["x", "xz", "xyz"]) assertSameParse(parser, text, { config: { top: "B" } });
  });

  it("on several empty ranges", () => {
    assertSameInRanges(json, `?«»\n(«»${'"'.repeat(40)}«{»?«»\n(«»`);
  });

  // Lezer's stream can hold text from a gap in its chunks, so what it reads depends on all of its earlier moves.
  it("when the grammar's code takes the stream into a gap, or looks back across one", () => {
    const externalTokenizer = (_, { Mark }) =>
      new ExternalTokenizer(
        (input) => input.peek(-1) === 10 && input.next === 98 && input.acceptToken(Mark, 1),
      );
    const mix = (context, _term, _stack, input) => (context + input.next + input.peek(1)) % 7;
    const grammar = `@top T { (A | B)* } A { "a" B } B { "b" | Mark } @skip { "\\n" }
      @external tokens marks from "x" { Mark } @context mix from "x"`;
    const random = dice(1);
    const piece = () => random.some(3, () => random.pick("ab\n?")).join("");
    for (const operation of ["shift", "reduce"]) {
      const contextTracker = new ContextTracker({ start: 0, [operation]: mix, hash: Number });
      const parser = buildParser(grammar, { externalTokenizer, contextTracker });
      for (let round = 0; round < 150; round++)
        assertSameInRanges(parser, random.some(4, () => `${piece()}«${piece()}»`).join(""));
    }
  });
});

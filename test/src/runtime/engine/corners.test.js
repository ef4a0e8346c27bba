// Small cases for the rare corners of Lezer's behaviour, which random tests reach only at their full size.

import assert from "node:assert/strict";
import { buildParser } from "@lezer/generator";
import { parser as json } from "@lezer/json";
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { parser as python } from "@lezer/python";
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

  it("on a split at the first token of a range that does not start at offset 0", () => {
    const parser = buildParser('@top T { A "x" "a" | B "x" "b" } A { ~any } B { ~any }');
    for (const text of ["xa", "xb", "x", ""]) assertSameInRanges(parser, `???«${text}»?`);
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

describe("the fast engine agrees with Lezer on careless code", () => {
  const GRAMMAR = `@top T { (A | Mark | Word | Key)* } A { "(" (Mark | mark | Word)* ")" } @skip { " " | Comment }
    @external tokens marks from "x" { Mark, mark } @external specialize { Word } keys from "x" { Key }
    @tokens { Word { $[a-z]+ } Comment { "#" } }`;
  const TEXTS = ["!", "a !", "(a # !bc) key ! d", "key (! # !) !!"];

  function assertSameWith({ accept = () => {}, answer = -1 }) {
    const parser = buildParser(GRAMMAR, {
      externalTokenizer: (_, terms) =>
        new ExternalTokenizer((input) => input.next === 33 && accept(input, terms)),
      externalSpecializer: () => (word) => (word === "key" ? answer : -1),
    });
    const results = TEXTS.flatMap((text) =>
      [true, false].map((strict) =>
        assertSameParse(parser, text, { config: { strict }, calls: true, mayLoop: true }),
      ),
    );
    assert.ok(results.some(Boolean), "Lezer ends on none of the texts.");
  }

  const TOKENIZERS = {
    "the error term": (input) => input.acceptToken(0, 1),
    "a term that does not exist": (input) => input.acceptToken(5000, 1),
    "a term that is undefined": (input) => input.acceptToken(undefined, 1),
    "the term of a rule": (input, { A }) => input.acceptToken(A, 1),
    "a token that ends before its start": (input, { Mark }) => input.acceptToken(Mark, -1),
    "a token that reaches past the text": (input, { Mark }) => input.acceptToken(Mark, 3),
    "a token that ends at an offset past the text": (input, { Mark }) =>
      input.acceptTokenTo(Mark, input.pos + 3),
  };
  for (const [name, accept] of Object.entries(TOKENIZERS))
    it(`when a tokenizer accepts ${name}`, () => assertSameWith({ accept }));

  for (const answer of [null, 0, 5000, NaN, "Key"])
    it(`when a specializer returns ${answer}`, () => assertSameWith({ answer }));

  const TEXT = `if a:\n  if b:  # c\n    d${" ".repeat(30)}\n  ? e\n  f\n# g\nh\n`;
  const HASHES = {
    NaN: () => NaN,
    undefined: () => undefined,
    null: () => null,
    "-0": () => -0,
    "a string": String,
    "a boolean": Boolean,
  };
  for (const [name, convert] of Object.entries(HASHES))
    it(`when a hash is ${name}`, () => {
      const hash = ({ indent }) => (indent === 2 ? 7 : convert(indent));
      const contextTracker = Object.assign(Object.create(python.context), { hash });
      for (const bufferLength of [1, 1024])
        assertSameParse(python.configure({ contextTracker }), TEXT, {
          config: { bufferLength },
          calls: true,
        });
    });

  for (const bufferLength of [0, -1, 2.5, Infinity])
    it(`when the buffer length is ${bufferLength}`, () => {
      assertSameParse(python, TEXT.repeat(3), { config: { bufferLength } });
    });

  for (const stopAt of [-1, 7.5, Infinity])
    it(`when the parse must stop at ${stopAt}`, () => {
      assertSameParse(python, TEXT, { stopAt });
    });
});

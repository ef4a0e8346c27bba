// A small language for the tests of the comparisons, and references for it.

import assert from "node:assert/strict";
import { accepts } from "#src/grammar/testing/tested-grammar.js";
import { testedOf } from "./tested.js";

export const SUMS = `@top Program { statement* }
@precedence { times @left, plus @left }
statement {
  Print { "!" expression ";" } |
  Assignment { Name "=" expression ";" }
}
expression {
  Number |
  Name |
  List |
  Sum { expression !plus "+" expression } |
  Product { expression !times "*" expression }
}
List { "[" (expression ("," expression)* ","?)? "]" }
@skip { " " }
@tokens {
  Number { digit+ }
  digit { $[0-9] }
  Name { $[a-z]+ }
}
`;

const loaded = new Map();

/** Loads `SUMS` after replacing the first text of each pair with the second. */
export function sumsWith(...edits) {
  const source = edits.reduce((text, [before, after]) => {
    assert.ok(text.includes(before), before);
    return text.replaceAll(before, () => after);
  }, SUMS);
  if (!loaded.has(source)) loaded.set(source, testedOf(source));
  return loaded.get(source);
}

export const lineOf = (piece) => SUMS.slice(0, SUMS.indexOf(piece)).split("\n").length;

/** Makes a reference from a function that returns true, false or a verdict. The reference lists what it was asked. */
export function referenceOf(judge) {
  const asked = [];
  return {
    name: "oracle",
    asked,
    async judge(text) {
      asked.push(text);
      const verdict = await judge(text);
      return typeof verdict === "boolean" ? { kind: verdict ? "valid" : "invalid" } : verdict;
    },
    close: () => assert.fail("The caller closes the reference."),
  };
}

export const grammarAsReference = ({ parser }) => referenceOf((text) => accepts(parser, text));

export const summaryOf = ({ findings }) =>
  findings.map(({ kind, severity, place }) => [kind, severity, place.line]);

// These grammars take seconds to reach a limit. growth.test.js has the quicker cases.

import assert from "node:assert/strict";
import { refusal } from "./refusal.js";

const upTo = (count) => [...Array(count).keys()];

describe("a grammar that explodes", () => {
  it("is refused at the rule that inlining multiplies", () => {
    const parts = upTo(24).map((i) => `o${i}[@inline] { "k${i}" | "j${i}" }`);
    const text = `@top T { Row }\nRow { ${upTo(24)
      .map((i) => `o${i}`)
      .join(" ")} ";" }\n${parts.join("\n")}`;
    assert.match(refusal(text), /^error: x.grammar:2:1: The rule Row has too many choices/);
  });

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

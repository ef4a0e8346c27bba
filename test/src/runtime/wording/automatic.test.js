import assert from "node:assert/strict";
import { parser as cpp } from "@lezer/cpp";
import { parser as go } from "@lezer/go";
import { parser as javascript } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { parser as python } from "@lezer/python";
import { parser as rust } from "@lezer/rust";
import { parser as promql } from "@prometheus-io/lezer-promql";
import { diagnose } from "#src/index.js";
import { languageOf } from "../../../support/languages.js";

const first = (parser, text) => diagnose(parser, text).diagnostics[0];

describe("automatic messages, on published parsers without names", () => {
  for (const [parser, text, message] of [
    [javascript, "f(a + b c", "Expected `,` or `)` to finish the argument list, but found `c`."],
    [javascript, "let x = ;", "Expected an expression after `=`, but found `;`."],
    [javascript, "a b", "Expected `;` to finish the statement, but found `b`."],
    [javascript, "return ]", "Expected an expression or `;` after `return`, but found `]`."],
    [javascript, "let class = 1", "`class` is a keyword, so it cannot be used as a name."],
    [javascript, "a /* b", "This comment is never closed. End it with `*/`."],
    [javascript, "x = `a", "This string is never closed. End it with a backtick."],
    [
      javascript,
      "retrun x;",
      "Expected `;` to finish the statement, but found `x`. Did you mean `return` instead of `retrun`?",
    ],
    [
      javascript,
      "do {} whlie (a)",
      "Expected `while` in the do statement, but found `whlie`. Did you mean `while`?",
    ],
    [python, "if x:\npass\n", "Expected an indented line in the body of the if statement, but found `pass`."],
    [python, "def f(a b): pass\n", "Expected `,` or `)` to finish the parameter list, but found `b`."],
    [python, "x = 1 2\n", "Expected a line break after `1`, but found `2`."],
    [python, "if a:\n    b\n  c\n", "The indentation of this line does not fit here."],
    [json, '{"a": }', "Expected a value after `:`, but found `}`."],
    [json, '["a', 'This string is never closed. End it with `"`.'],
    [json, '["a\\q"]', "`\\q` is not a valid escape."],
    [json, "[1, §]", "The character `§` cannot be used here."],
    [json, "1 2", "Expected the end of the input, but found `2`."],
    [rust, "fn f() { a b }", "Expected `;` or `}` after `a`, but found `b`."],
    [cpp, "int f() { g(1 2); }", "Expected `,` or `)` to finish the argument list, but found `2`."],
    [promql, "sum(foo", "Expected `,` or `)` to finish the function call, but found the end of the input."],
    [
      promql,
      'foo{a="b"',
      "Expected `,` or `}` to finish the label matchers, but found the end of the input.",
    ],
    [go, "var a = []b c", "Expected `{`, `(` or `.` after `b`, but found `c`."],
    [go, "var a = (b c", "Expected `)` after `b`, but found `c`."],
    [promql, "- ,", "Expected an expression after `-`, but found `,`."],
    [promql, "abs up", "Expected `(` or the end of the input, but found `up`."],
    [promql, "a @ b", "Expected a number duration, `start` or `end` after `@`, but found `b`."],
    [promql, "foo{code=500}", 'Expected a string after `=`, but found `500`. Did you mean `"500"`?'],
  ])
    it(`explains ${JSON.stringify(text)}`, () => assert.equal(first(parser, text).message, message));

  it("blames the number in a PromQL matcher", () => {
    const { from, to } = first(promql, "foo{code=500}");
    assert.deepEqual([from, to], [9, 12]);
  });

  it("points at the bracket that is still open, and at the line that lacks its end", () => {
    const notes = (parser, text) => first(parser, text).related.map(({ from, message }) => [from, message]);
    assert.deepEqual(notes(javascript, "f((a), [b] c"), [[1, "This `(` is still open."]]);
    assert.deepEqual(notes(json, "[[1, "), [[1, "This `[` is still open."]]);
    assert.deepEqual(notes(rust, "fn f() {\n  let a = 1 // one\n  let b = 2;\n}"), [
      [20, "`;` may be missing at the end of this line."],
    ]);
  });

  it("never names the bad text after a token that would match almost anything", async () => {
    const { first } = await languageOf(
      '@top T { (W ";" | "(" Any ")")* } @skip { " " } @tokens { W { @asciiLetter+ } Any { ![) ] ![)]+ } }',
    );
    assert.equal(first("a $b; c;").to, 3);
  });

  it("calls rules and tokens by their labels", async () => {
    const { first } = await languageOf(
      '@top T { Pair } Pair { "(" it Nr ")" } it { "a" | "b" | It } It { "c" } @tokens { Nr { @digit } }',
      {
        "x.messages": '@label It "a tag"\n@label Nr "a digit"\n@label Pair "a tagged digit"',
      },
    );
    assert.equal(first("(a)").message, "Expected a digit after `a`, but found `)`.");
    assert.equal(
      first("(a1").message,
      "Expected `)` to finish the tagged digit, but found the end of the input.",
    );
  });
});

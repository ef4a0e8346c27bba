import assert from "node:assert/strict";
import { parser as cpp } from "@lezer/cpp";
import { parser as go } from "@lezer/go";
import { parser as javascript } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { parser as php } from "@lezer/php";
import { parser as rust } from "@lezer/rust";
import { parser as promql } from "@prometheus-io/lezer-promql";
import { diagnose } from "#src/index.js";
import { plainWords } from "#src/runtime/reading/nouns.js";
import { Phrasebook } from "#src/runtime/wording/phrasebook.js";

const messageOf = (parser, text) => diagnose(parser, text).diagnostics[0].message;

function itLists(cases) {
  for (const [parser, text, list] of cases)
    it(`has ${list} for ${JSON.stringify(text)}`, () => {
      const [, listed] = /^Expected (.*?)(?: after | in the | to finish |, but )/.exec(
        messageOf(parser, text),
      );
      assert.equal(listed, list);
    });
}

describe("the list in an automatic message", () => {
  describe("keeps what the construct needs, before operators and modifiers", () =>
    itLists([
      [rust, "a.b c", "`;`"],
      [rust, "async x", "`{`, `move` or `fn`"],
      [cpp, "int main() { f(1)\n return 0; }", "`,`, `;` or `}`"],
      [cpp, "void f() { int a = 1, ; }", "a name"],
      [cpp, "void f() { a. = 1; }", "a template method or a name"],
      [cpp, "int T::f(const {", "a type"],
      [go, "one, two uint64", "`{`, `[`, `=`, `:=` or `.`"],
      [javascript, "for (=>", "an expression or `;`"],
    ]));

  describe("sums up", () =>
    itLists([
      [cpp, "int a; }", "a statement"],
      [cpp, "void f() { a; ) }", "a statement or `}`"],
      [cpp, "void f() { g(/); }", "a declaration, an expression, `&&` or `)`"],
      [php, "<?php )", "a statement or `?>`"],
      [javascript, ")", "a statement"],
      [javascript, "@a.1", "a name"],
      [promql, "a + )", "an expression"],
    ]));

  it("has no abbreviations or words of the grammar", () => {
    const names = ["StringLit", "ArithOp", "MsCallModifier", "TypeDescriptor", "IfStmt", "DoStatement"];
    assert.deepEqual(names.map(plainWords), [
      "string",
      "arithmetic operator",
      "call modifier",
      "type",
      "if statement",
      "do statement",
    ]);
    assert.match(messageOf(php, "<?php try {} catch (A $e."), /to finish the catch declaration/);
  });
});

describe("an invisible character", () => {
  for (const [char, words] of [
    ["\u00a0", "a non-breaking space (U+00A0)"],
    ["\u200b", "a zero-width space (U+200B)"],
    ["\ufeff", "a byte-order mark (U+FEFF)"],
    ["\u00ad", "a soft hyphen (U+00AD)"],
    ["\u3000", "a special space (U+3000)"],
    ["\u2028", "a special line break (U+2028)"],
    ["\u001b", "a control character (U+001B)"],
    ["\u0301", "an accent (U+0301)"],
    ["\u202e", "a direction mark (U+202E)"],
    ["\u200d", "an invisible character (U+200D)"],
    ["\ufe0f", "an invisible character (U+FE0F)"],
    ["\ud800", "an unknown character (U+D800)"],
  ])
    it(`is ${words}`, () => assert.equal(new Phrasebook().quote(char), words));

  it("is named in the message", () => {
    assert.match(messageOf(json, "[1,\u00a02]"), /a non-breaking space \(U\+00A0\) cannot be used here/i);
  });
});

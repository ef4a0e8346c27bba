import assert from "node:assert/strict";
import { formatDiagnostic } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";
import { languageOf } from "../../../support/languages.js";
import { entries, SCRIPT } from "../../../support/script.js";

const speaking = (...pairs) => languageOf(SCRIPT, { "x.messages": entries(...pairs) });
const mended = (text, { repairs }) => applyChanges(text, repairs[0].changes);

describe("@in", () => {
  it("applies in its place, and not in another construct inside that", async () => {
    const { first } = await speaking(['Program: "while" "(" Name "{" @in WhileStatement', "Loop."]);
    assert.equal(first("if (a) { while (a < b { } }").message, "Loop.");
    assert.equal(
      first("while (a) { if (a < b { } }").message,
      "Expected `)` to finish the condition of the if statement, but found `{`.",
    );
  });

  it("names a helper rule's place in an automatic message", async () => {
    const { first } = await languageOf(SCRIPT.replaceAll("Condition", "condition"));
    assert.equal(first("while (a { }").message, "Expected `)` in the while statement, but found `{`.");
  });

  it("gives way by the documented order", async () => {
    const order = [
      ['@mistake "=" -> "==" @in WhileStatement', "cure in"],
      ['@mistake "=" -> "=="', "cure"],
      ['Program: "while" "(" Name "=" @in WhileStatement @only', "only in"],
      ['Program: "if" "(" Name ";" | "=" @only', "only"],
      ['@mistake "=" @in Condition', "text in"],
      ['@mistake "="', "text"],
      ['Program: "while" "(" Name "{" @in WhileStatement', "in"],
      ['Program: "if" "(" Name "{"', "general"],
    ];
    for (const [i, [, message]] of order.entries()) {
      const { first, project } = await speaking(...order.slice(i).reverse());
      assert.deepEqual([first("while (a = b) { }").message, project.faults()], [message, []]);
    }
  });
});

describe("@mistake", () => {
  let language;
  before(async () => {
    language = await speaking(
      [
        [
          '"&&" -> "and"',
          '"!" -> "not"',
          '"elif" -> "else if"',
          '"===" -> "=="',
          '"#" -> "//"',
          '"= =" -> "=="',
        ]
          .map((pair) => `@mistake ${pair}`)
          .join("\n"),
        "Write `$cure` for $found.",
      ],
      ['@mistake "var " -> ""', "No $found."],
      ['@mistake "" -> ";" @in Assignment', "End it."],
      ['@mistake "?"\n@mistake "return"', "There is no $found."],
    );
  });

  for (const [text, message, result] of [
    ["a && b;", "Write `and` for `&&`.", "a and b;"],
    ["a&&b;", "Write `and` for `&&`.", "a and b;"],
    ["f(!a);", "Write `not` for `!`.", "f(not a);"],
    ["a === b;", "Write `==` for `===`.", "a == b;"],
    ["f(a =  = b);", "Write `==` for `=  =`.", "f(a == b);"],
    [
      "if (a) { } elif (b + f(c) < 10) { }",
      "Write `else if` for `elif`.",
      "if (a) { } else if (b + f(c) < 10) { }",
    ],
    ["# a note\r\na;", "Write `//` for `#`.", "// a note\r\na;"],
    ["var  a = 1;", "No `var`.", "a = 1;"],
    ["a = 1\nb = 2;", "End it.", "a = 1;\nb = 2;"],
  ])
    it(`cures ${JSON.stringify(text)}`, () => {
      const diagnostics = language.all(text);
      assert.deepEqual(
        diagnostics.map((each) => [each.message, each.hint]),
        [[message, undefined]],
      );
      assert.equal(mended(text, diagnostics[0]), result);
    });

  for (const text of [
    "&& b;",
    "a && ;",
    "elif (b) { }",
    "if (a) { } elifs (b) { }",
    "elif(a); b c;",
    "a(b)\nc;",
    "a = return );",
    "a + return b;",
  ])
    it(`does not apply to ${JSON.stringify(text)}`, () => assert.equal(language.first(text).written, false));

  it("applies to each of several in a row", () => {
    assert.deepEqual(
      language.all("a && !b && c === d;").map(({ message }) => message.split(" ").at(-1)),
      ["`&&`.", "`!`.", "`&&`.", "`===`."],
    );
  });

  it("points at the whole text, and at an earlier one as the cause", () => {
    const { from, to, cause } = language.first("a && b;");
    assert.deepEqual([from, to, cause], [2, 4, undefined]);
    const late = language.first("if (a) { } elif (b) { }");
    assert.deepEqual([late.from, late.cause.from, late.cause.to], [20, 11, 15]);
  });

  it("applies without a cure where the text stands at the error, or was taken for a name", () => {
    assert.equal(language.first("a ? b;").message, "There is no `?`.");
    const { message, repairs } = language.first("while (a) { return b; }");
    assert.equal(message, "There is no `return`.");
    assert.ok(
      repairs.every(({ label }) => label.includes("`return`")),
      JSON.stringify(repairs),
    );
  });

  it("gives way to a repair that mends more than its cure", async () => {
    const { first } = await speaking(['@mistake "]" -> "+"', "Add."]);
    assert.equal(first("a ] b;").message, "Add.");
    assert.equal(first("f(a]\n(b);").written, false);
  });
});

describe("@code", () => {
  const file = (link) => link + entries(['Program: ")"\n@code E/1', "No."], ['Program: Name ")"', "No."]);

  it("reaches the diagnostic and the terminal, with the file's link", async () => {
    const { first } = await languageOf(SCRIPT, { "x.messages": file('@link "https://x.test/$code#top"\n') });
    assert.deepEqual([first(")").code, first(")").url], ["E/1", "https://x.test/E%2F1#top"]);
    assert.match(
      formatDiagnostic(")", first(")")),
      /^1:1: error\[E\/1\]: No\.\n[^]*\n {2}see: https:\/\/x\.test\/E%2F1#top$/,
    );
    assert.deepEqual(
      [first("a)").message, "code" in first("a)"), "url" in first("a)")],
      ["No.", false, false],
    );
  });

  it("needs no link", async () => {
    const { first } = await languageOf(SCRIPT, { "x.messages": file("") });
    assert.deepEqual([first(")").code, "url" in first(")")], ["E/1", false]);
  });
});

import assert from "node:assert/strict";
import { readRepo } from "../../support/cli.js";
import { check, load, update } from "../../support/grammars.js";
import { folder, run } from "../../support/warm-cli.js";
import { assertOffersAreTrue, offersIn } from "./offers.js";
import { firstError } from "./support.js";

const MESSAGES = readRepo("messages/grain.messages");

describe("Grain's messages", () => {
  it("cover every error state, and need no update", async () => {
    const { grammar } = await load("grain");
    const { total, covered, problems } = check(grammar, MESSAGES);
    assert.deepEqual([covered, problems], [total, []]);
    assert.equal(update(grammar, MESSAGES), MESSAGES);
  });

  it("pass their own tests, with at most 40 lines of @only", () => {
    assert.deepEqual(JSON.parse(run(["check-errors", "grain", "--format", "json"]).stdout).problems, []);
    assert.ok(MESSAGES.match(/^@test /gm).length > 40);
    assert.ok(MESSAGES.match(/@only/g).length <= 40);
  });

  it("turn check-errors red when a new rule has none", () => {
    const grammar = readRepo("grammars/grain/grain.grammar").replace(
      "topStatement { ",
      'Module { kw<"module"> UpperName }\ntopStatement { Module | ',
    );
    const project = folder({
      "grain.grammar": grammar,
      "grain.messages": MESSAGES.replace(/^@test .*\n/gm, ""),
    });
    const { status, stdout } = project.run(["check-errors", "grain.grammar", "--format", "json"]);
    const { total, covered, problems } = JSON.parse(stdout);
    assert.deepEqual([status, total - covered, problems.map(({ kind }) => kind)], [1, 1, ["gap"]]);
    assert.match(problems[0].message, /Program: "module"/);
  });

  it("would be caught offering a bracket that cannot come", () => {
    const error = firstError("f(a,, b)");
    assert.deepEqual(offersIn(error.message), ["x", ")"]);
    const wrong = { ...error, message: error.message.replace("`)`", "`]`") };
    assert.throws(() => assertOffersAreTrue("f(a,, b)", wrong), /cannot follow/);
  });

  // `‸` stands before the blamed token.
  for (const [marked, cure] of [
    ["a\n  ‸|| b", /operator `\|\|`.*end of the previous line/],
    ["{\r\n  a\r\n  ‸* b\r\n}", /operator `\*`.*end of the previous line/],
    ["f(a\n  ‸+ b)", /end the previous line with its comma or operator/],
    ["a\n  ‸.b", /operator `\.`.*end of the previous line/],
    ["‸try { a }", /`try` is a reserved word/],
    ["let ‸catch = 1", /`catch` is a reserved word/],
    ["let ‸match = 1", /`match` is a keyword/],
    ["a :‸: b", /double colon is reserved/],
    ['"a‸\\q"', /no valid escape/],
    ['"‸\\u{D800}"', /without surrogates/],
    ['"‸\\u{0000041}"', /no valid escape/],
    ["'‸\\\"'", /no valid escape/],
    ['let a = "b\nc‸', /string is never closed/],
    ["let a = 'b‸\nc", /character literal is never closed/],
    ["a /* b‸", /comment is never closed/],
    ["a /* b ‸*", /comment is never closed/],
    ["import A from ‸'a'", /Strings need double quotes/],
    ["let f = (a, b) ‸= a", /A function needs an arrow/],
    ["match (a) { B ‸= c }", /Expected `=>`/],
    ["if (a) { ‸}", /cannot be empty/],
    ["let f = ‸_ => 1", /needs parentheses/],
    ["-‸x", /subtract it from zero/],
    ["[...a, ‸b]", /spread must come last/],
    ["let ‸// a\nb = c", /pattern to bind/],
  ])
    it(`give the cure for ${JSON.stringify(marked)}`, () => {
      const { from, written, message, hint = "" } = firstError(marked.replace("‸", ""));
      assert.deepEqual([from, written], [marked.indexOf("‸"), true]);
      assert.match(`${message} ${hint}`, cure);
    });
});

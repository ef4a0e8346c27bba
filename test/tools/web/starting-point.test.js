import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { templateFrom, withoutFalseClaims } from "#tools/project/starting-point.js";
import { folder } from "../../support/cli.js";
import { projectOf } from "../../support/grammars.js";
import { languageAt, languageOf } from "../../support/languages.js";
import { SCRIPT } from "../../support/script.js";
import { serve } from "../../support/server.js";
import { RETURNING, SMALL } from "../../support/small-grammars.js";
import { checkStartingPoints } from "../../support/starting-points.js";

describe("the starting point of a message", () => {
  for (const [automatic, cells, template] of [
    ["Expected `:` after `b`, but found `)`.", ["a + b"], "Expected `:` after `$0`, but found $found."],
    ["Expected `:` after `b`, but found `)`.", [], "Expected `:`, but found $found."],
    [
      "Expected `$` or `.` in the list, but found `)`. Did you mean `x`?",
      [],
      "Expected `$$` or `.` in the list, but found $found.",
    ],
    ["The character `)` cannot be used here. Expected a name.", [], "Expected a name, but found $found."],
    ["Did not expect `)` here.", [], "Did not expect $found here."],
  ])
    it(`makes ${template} of ${automatic}`, () =>
      assert.equal(templateFrom(automatic, { cells, found: "`)`" }), template));
});

describe("a starting point that is true everywhere", () => {
  const WALKS = 15;

  for (const [name, open, expected] of [
    ["a small grammar", () => languageOf(SMALL), "Expected `)` to finish the condition, but found $found."],
    [
      "a script language",
      () => languageOf(SCRIPT),
      "Expected `)` to finish the condition, but found $found.",
    ],
    [
      "blocks that end in a return",
      () => languageOf(RETURNING),
      "Expected the end of the input, but found $found.",
    ],
    ["calc", () => languageAt("calc"), 'Expected `"` to finish the string, but found $found.'],
  ])
    it(`is made for each error state of ${name}`, async () => {
      const templates = checkStartingPoints(await open(), WALKS);
      assert.ok(templates.includes(expected), templates.join("\n"));
    });

  describe("for a block", () => {
    const BLOCK = 'Script: "if" "(" Name ")" "{" "print" Name ";" ")"';
    const example = {
      template: "Expected `}` in the block of the if statement, but found $found.",
      offers: "`}`",
    };
    let project;
    before(async () => (project = await projectOf(SMALL)));
    const wordsFor = (own, line) => withoutFalseClaims(own, own.readSentence(line), example);

    it("names the statement only in an entry for that place", () => {
      assert.equal(wordsFor(project, BLOCK), "Expected `}` in the block, but found $found.");
      assert.equal(wordsFor(project, `${BLOCK} @in IfStatement`), example.template);
    });

    it("is what the page gets", async () => {
      const server = await serve(["x.grammar"], folder({ "x.grammar": SMALL }).dir);
      try {
        while ((await server.call("overview")).busy) await sleep(50);
        const details = await Promise.all(
          project.errorStates.map(({ state }) => server.call("detail", { state })),
        );
        const { template } = details.find(({ automatic }) => automatic?.includes("block of the if"));
        assert.match(template, / in the block, but found \$found\.$/);
      } finally {
        server.stop();
      }
    });

    it("has only variables in a file with phrases of its own", () => {
      const german = project.withText('@phrase expected-but-found "$found statt $expected $purpose ($$)."\n');
      assert.equal(wordsFor(german, BLOCK), "$found statt $expected ($$).");
    });
  });
});

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { diagnose } from "lezer-workbench";
import { runTests } from "#tools/project/tests.js";
import { languageAt } from "../support/languages.js";
import { messages } from "./fixtures/format-3/messages.js";
import { parser } from "./fixtures/format-3/parser.js";

const GRAMMAR = fileURLToPath(new URL("./fixtures/format-3/blocks.grammar", import.meta.url));

function assertMessages(parser, messages) {
  const first = (text) => diagnose(parser, text, { messages }).diagnostics[0];
  assert.deepEqual(
    ["print(1)\n\ndo\n\n", "print\n(\n1", "print(12ab)", "print(<a>1)", "<a>", "do goto x end"]
      .map(first)
      .map(({ written, message }) => written && message),
    [
      "Expected `end` to close the `do` on line 3.",
      "The `(` on line 2 is open, and costs $line1.",
      "`12ab` is not a number.",
      "Remove `<a>`.",
      false,
      "Use a block instead of `goto x`.",
    ],
  );
  assert.deepEqual(
    [first("1a").url, first("goto x").url],
    ["https://example.org/N1", "https://example.org/G1"],
  );
}

describe("format 3", () => {
  it("opens its compiled messages", () => assertMessages(parser, messages));

  it("opens its messages file whole", async () => {
    const language = await languageAt(GRAMMAR);
    assert.deepEqual([language.project.faults(), language.project.allWarnings()], [[], []]);
    assertMessages(language.parser, language.messages);
  });

  it("passes the tests of its messages file", async () => {
    assert.deepEqual(await runTests((await languageAt(GRAMMAR)).project), []);
  });
});

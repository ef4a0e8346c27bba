import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { diagnose } from "lezer-workbench";
import { faultsOf } from "#src/messages/file/check.js";
import { readRepo } from "../support/cli.js";
import { languageAt, languageOf } from "../support/languages.js";
import { messages } from "./fixtures/format-1/messages.js";
import { parser } from "./fixtures/format-1/parser.js";

function assertMessages(parser, messages) {
  assert.deepEqual(
    ["]", "[*] 1", "[,", "[#", "[1 2]"]
      .map((text) => diagnose(parser, text, { messages }).diagnostics[0])
      .map(({ written, message }) => (written ? message : message.includes("an item"))),
    [
      "# A list is one pair of brackets,\nand costs $0. Found `]`.",
      "# A list is one pair of brackets,\nand costs $0. Found `1`.",
      true,
      "After # comes `,` or `]`.",
      "Put a comma after 1.",
    ],
  );
}

describe("format 1", () => {
  it("opens its compiled messages", () => assertMessages(parser, messages));

  it("opens its messages file whole", async () => {
    const language = await languageAt(
      fileURLToPath(new URL("./fixtures/format-1/list.grammar", import.meta.url)),
    );
    assert.deepEqual(faultsOf(language.project.analysis), []);
    assertMessages(language.parser, language.messages);
    assert.equal(language.messages.format, 1);
  });

  it("keeps the words of a file that only look like format 3", async () => {
    const { project, first, messages } = await languageOf(
      readRepo("test/compat/fixtures/format-1/list.grammar"),
      {
        "x.messages": 'List: "[" "["\n\n@node List\n@mistake Number\n$0.line\n',
      },
    );
    assert.deepEqual([project.faults(), messages.format], [[], 1]);
    assert.equal(first("[,").message, "@node List\n@mistake Number\n[.line");
  });
});

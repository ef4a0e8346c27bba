import assert from "node:assert/strict";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { parseMessages } from "#src/messages/file/file.js";
import { readUnfinished } from "#tools/lsp/messages/unfinished.js";
import { Source } from "#tools/lsp/source.js";

const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 20 }).map((all) => all.join(""));

describe("the texts of a language server", () => {
  it("are edited into any other, with their own line ends", () => {
    const text = textOf("a", "😀", "\n", "\n", "b\n");
    fc.assert(
      fc.property(text, text, fc.constantFrom("\n", "\r\n"), (before, after, end) => {
        const [written, wanted] = [before, after].map((each) => `\n${each}`.replaceAll("\n", end));
        const edits = new Source("", written).editsTo(`\n${after}`);
        assert.equal(TextDocument.applyEdits(TextDocument.create("", "", 0, written), edits), wanted);
      }),
      { seed: 17, numRuns: 500 },
    );
  });

  it("have a fault of format just where the strict reader finds its first", () => {
    const text = textOf(
      'P: "a"\n',
      "\n",
      "\n",
      "Text.\n",
      "# c\n",
      '@label a "b"\n',
      '@test "a"\n',
      "=======\n",
    );
    fc.assert(
      fc.property(text, (each) => {
        const { file, faults, kinds } = readUnfinished(each, ["P"]);
        assert.equal(kinds.length, each.split("\n").length);
        if (!faults.length) return assert.deepEqual(file, parseMessages(each, ["P"]));
        assert.throws(() => parseMessages(each, ["P"]), faults[0]);
      }),
      { seed: 17, numRuns: 500 },
    );
  });
});

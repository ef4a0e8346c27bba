import assert from "node:assert/strict";
import { printMessages } from "#src/messages/file/file.js";
import { describeCarryOver } from "#tools/project/describe-carry-over.js";
import { fullUpdate } from "#tools/project/full-update.js";
import { BLOCKS } from "../../../support/blocks.js";
import { projectOf, update } from "../../../support/grammars.js";
import { entries } from "../../../support/script.js";

/** Writes a complete file for the old grammar, and carries it over to `source`. */
async function carried(source, ...written) {
  const { grammar } = await projectOf(BLOCKS);
  const stale = (await projectOf(source)).withText(update(grammar, entries(...written)));
  const text = printMessages(fullUpdate(stale, {}).file);
  return { stale, text, faults: stale.withText(text).faults() };
}

describe("the carry-over of format 3", () => {
  it("follows a renamed node, and asks for a review", async () => {
    const { text, faults, stale } = await carried(BLOCKS.replaceAll("Goto", "Jump"), [
      "@node Goto # old",
      "No.",
    ]);
    assert.match(text, /^## REVIEW: Goto seems to be Jump now.*\n@node Jump # old\n\nNo\./);
    assert.deepEqual(faults, []);
    assert.ok(
      describeCarryOver(stale.carrying, "m").some((line) => /^m:1: .*moves to `@node Jump/.test(line)),
    );
  });

  it("follows a renamed token with its place and its cure, and leaves a text alone", async () => {
    const source = BLOCKS.replaceAll("Name", "Word").replaceAll("Print", "Show").replace('"end"', '"done"');
    const { text, faults } = await carried(source, [
      '@mistake Name -> "end" @in Print\n@mistake "Name"',
      "No.",
    ]);
    assert.match(text, /^@mistake Word -> "done" @in Show\n@mistake "Name"\n\nNo\./);
    assert.deepEqual(faults, []);
  });

  it("follows a token that no rule uses by its @example", async () => {
    const head = '@example BadNumber "1a"\n\n@mistake BadNumber';
    const { text, faults } = await carried(BLOCKS.replaceAll("BadNumber", "Garbled"), [head, "No."]);
    assert.match(text, /^@mistake Garbled$/m);
    assert.deepEqual(faults, []);
  });

  it("keeps and reports a name that it cannot follow", async () => {
    const source = BLOCKS.replaceAll("Tag", "Markup")
      .replace(" | Goto", "")
      .replace(/^Goto.*/m, "");
    const { text, faults } = await carried(source, ["@node Goto", "Goto."], ["@mistake Tag", "Tag."]);
    assert.ok(text.startsWith(entries(["@node Goto", "Goto."], ["@mistake Tag", "Tag."])));
    assert.deepEqual(
      faults
        .map(({ message }) => /^Unknown \w+ \w+/.exec(message)?.[0])
        .filter(Boolean)
        .slice(0, 2),
      ["Unknown node Goto", "Unknown token Tag"],
    );
  });

  it("renumbers $lineN like $n", async () => {
    const source = BLOCKS.replace('kw<"print"> "("', 'kw<"print"> "(" modifier');
    const call = ['Program: "print" "(" Number @eof', "Line $line2, $line0, $$line2."];
    const { text, stale } = await carried(source, call);
    assert.match(text, /^Line \$line3, \$line0, \$\$line2\.$/m);
    assert.ok(stale.allWarnings().some(({ message }) => message.includes("$line2 is now $line3")));
  });
});

import assert from "node:assert/strict";
import fc from "fast-check";
import { appendBlocks, newEntry } from "#src/messages/file/blocks.js";
import {
  entriesOf,
  messageLines,
  messageOf,
  MessagesSyntaxError,
  newLine,
  parseMessages,
  printMessages,
} from "#src/messages/file/file.js";
import { readSentence } from "#src/messages/file/sentence-text.js";
import { load } from "../../../support/grammars.js";

const pieces = [
  "T: a",
  "T:",
  "#",
  "## x",
  "@label",
  "@only ",
  " ",
  "\\",
  "=======",
  "<<<<<<< a",
  '"',
  "$0",
  "é😀",
  "word",
  "\n",
  "\n\n",
];
const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 20 }).map((parts) => parts.join(""));

describe("the messages format", () => {
  it("gives back any message that was printed", () => {
    fc.assert(
      fc.property(fc.array(noise.filter((text) => text.trim())), (messages) => {
        const entries = messages.map((text) =>
          newEntry([newLine("sentence", "T: a")], messageLines(text, ["T"])),
        );
        const words = (text) =>
          text
            .split("\n")
            .map((line) => line.trim())
            .filter(Boolean);
        const read = entriesOf(parseMessages(printMessages(appendBlocks([], entries)), ["T"]));
        assert.deepEqual(read.map(messageOf).map(words), messages.map(words));
      }),
    );
  });

  it("prints any text that it reads byte for byte, and otherwise names a line", () => {
    const lines = fc.array(
      fc.oneof(fc.constantFrom("", "", "T: a\n\nA message.\n", "# note", "@keep x", "  "), noise),
    );
    fc.assert(
      fc.property(lines, (parts) => {
        const text = `${parts.join("\n")}\n`;
        try {
          assert.equal(printMessages(parseMessages(text, ["T"])), text);
        } catch (error) {
          if (!(error instanceof MessagesSyntaxError)) throw error;
          assert.ok(error.line >= 1 && error.line < text.split("\n").length);
        }
      }),
    );
  });

  it("keeps a comment under a message from the reader", () => {
    assert.deepEqual(entriesOf(parseMessages("T: a\n\nText.\n# Mine.\n")).map(messageOf), ["Text."]);
  });

  for (const [text, line, cure] of [
    ["T: a\nOops.\n", 2, /Put a blank line between/],
    ["T: a\n\nT: b\n\nText.\n", 1, /has no message/],
    ["# x\nT: a\n", 2, /has no message/],
    ["T: a\n\nOne.\nT: b\n\nTwo.\n", 4, /Put a blank line before/],
    ["T: a\n\nOne.\n\nTwo.\n", 5, /remove the blank line/],
    ["T: a\n\n<<<<<<< HEAD\nOne.\n=======\nTwo.\n>>>>>>> b\n", 3, /Git conflict marker/],
  ])
    it(`refuses ${JSON.stringify(text)} with the cure`, () => {
      assert.throws(() => parseMessages(text, ["T"]), { line, message: cure });
    });
});

describe("sentences", () => {
  let grammar;
  before(async () => ({ grammar } = await load("calc")));

  it("takes @only before, inside or after", () => {
    for (const text of [
      "@only Program: Number Number",
      "Program: @only Number Number",
      "Program: Number Number @only # why",
    ]) {
      const { only, tokens } = readSentence(grammar, text);
      assert.deepEqual([only, tokens.length], [true, 2]);
    }
  });

  for (const [text, fault] of [
    ["Nubmer", "Unknown token Nubmer. Did you mean Number?"],
    ["let", 'Unknown token let. Did you mean "let"?'],
    ["expression", "expression is a rule. A sentence holds only tokens."],
    ['"(', 'The quote in "( is never closed.'],
    ["Prgram: Number", "Unknown top rule Prgram. Did you mean Program?"],
    ["@eof Number", "Nothing can follow @eof."],
  ])
    it(`explains ${text}`, () => assert.equal(readSentence(grammar, text).fault, fault));

  it("reads any line as tokens, or points at a word of it", () => {
    const words = fc.array(
      fc.oneof(
        fc.constantFrom("Program:", " ", '"("', "Number", "@eof", "@only", '"', "\\", "#"),
        fc.string(),
      ),
    );
    fc.assert(
      fc.property(words, (parts) => {
        const line = parts.join("");
        const result = readSentence(grammar, line);
        for (const { text, from } of result.words ?? [result.word]) assert.ok(line.startsWith(text, from));
      }),
    );
  });
});

import assert from "node:assert/strict";
import { parseMixed } from "@lezer/common";
import { diagnose } from "#src/index.js";
import { BLOCKS } from "../../../support/blocks.js";
import { languageOf } from "../../../support/languages.js";
import { entries } from "../../../support/script.js";

const languageWith = (grammar, ...written) => languageOf(grammar, { "x.messages": entries(...written) });
const writtenOf = (diagnostics) => diagnostics.map(({ written, message }) => written && message);

describe("the line of a part", () => {
  let language;
  before(async () => {
    language = await languageWith(BLOCKS, ['Program: "print" "(" Number @eof', "$line2 $line1 $line0"]);
  });

  it("is where the part starts, with any line ends", () => {
    for (const end of ["\n", "\r\n", "\r"])
      assert.equal(language.first(["", "print", "", "", "(", "1", ""].join(end)).message, "2 5 6");
  });

  it("is that of the first token, if the part starts with an empty rule", async () => {
    const grammar = BLOCKS.replace("{ statement* }", '{ Print Block ";" }');
    const { first } = await languageWith(grammar, [
      'Program: "print" "(" Name ")" "do" "end" @eof',
      "$line0",
    ]);
    assert.equal(first(`print(a)\n${"-- A long comment.\n".repeat(100)}do\nend`).message, "102");
  });

  it("counts in the document after a repair has removed or added lines", async () => {
    const { all } = await languageWith(
      BLOCKS,
      ['Program: "print" "(" Number @eof', "$line1"],
      ['@mistake "oops goto" -> "goto"\n@mistake "!" -> "\\n\\n\\n"', "Cured."],
    );
    assert.deepEqual(writtenOf(all("print(1) oops\n\n\ngoto x\nprint(1)\nprint(1)\nprint(1\n\n")), [
      "Cured.",
      "7",
    ]);
    assert.deepEqual(writtenOf(all("print(1) ! print(1)\nprint(1)\nprint(1\n\n")), ["Cured.", "3"]);
  });

  it("counts in the document with placeholders of several lines", () => {
    const placeholders = [{ match: /\{[^}]*\}/, as: "print(1)" }];
    assert.equal(language.first("{\n\n}\nprint(\n1", { placeholders }).message, "4 4 5");
  });

  it("counts in the document for embedded code", async () => {
    const host = await languageOf(
      '@top Page { (Text | "[" Code "]")* } @tokens { Text { $[A-Z\\n]+ } Code { ![\\]]+ } }',
    );
    const wrap = parseMixed(({ name }) => (name === "Code" ? { parser: language.parser } : null));
    const { diagnostics } = diagnose(host.parser.configure({ wrap }), "A\nB\n[print\n(1]", {
      messages: [language.messages],
      nested: true,
    });
    assert.deepEqual(writtenOf(diagnostics), ["3 4 4"]);
  });

  it("gives way to the automatic message if the stack has no such part", async () => {
    const { first } = await languageWith(BLOCKS, ['Program: "print" "(" Number @eof', "$line7"]);
    assert.equal(first("print(1").written, false);
  });
});

describe("a mistake that is a kind of token", () => {
  it("applies in any state, and blames that token", async () => {
    const { first } = await languageWith(BLOCKS, ["@mistake BadNumber\n@code N", "$found is no number."]);
    for (const text of ["1a", "print(1a)", "do goto 1a end", "print(1 1a)"]) {
      const { message, code, from, to, cause } = first(text);
      assert.deepEqual(
        [message, code, text.slice(from, to), cause],
        ["`1a` is no number.", "N", "1a", undefined],
      );
    }
    assert.equal(first("goto 1").written, false);
  });

  it("does not apply to a keyword, or to a text that another token wins", async () => {
    const grammar = BLOCKS.replace(/BadNumber \{ @.*/, "BadNumber { $[0-9_]+ }").replace(
      "{ BadNumber, Number }",
      "{ Number, BadNumber }",
    );
    const { first } = await languageWith(
      grammar,
      ["@mistake BadNumber", "Number."],
      ["@mistake Name", "Name."],
    );
    assert.deepEqual(writtenOf(["goto 12", "goto _1", "print(end)", "print x"].map((text) => first(text))), [
      false,
      "Number.",
      false,
      "Name.",
    ]);
  });

  it("finds a token that the state does not even look for", async () => {
    const grammar = `@top P { "a" Text | "b" Name | "c" kw<"it"> } kw<w> { @specialize<Name, w> }
      @skip { " " } @tokens { Text { "x" @digit+ } Name { $[i-z]+ } }`;
    const { first } = await languageWith(grammar, ["@mistake Name", "Name."]);
    assert.deepEqual(writtenOf([first("a yz"), first("a it")]), ["Name.", false]);
  });

  it("loses to @only and to a text, and wins over a plain sentence", async () => {
    const { first } = await languageWith(
      BLOCKS,
      ["@mistake BadNumber", "Kind."],
      ['@mistake "2b"', "Text."],
      ["@mistake BadNumber @in Print", "Place."],
      ['Program: "goto" @eof', "Plain."],
      ['Program: "quiet" BadNumber @only', "Only."],
    );
    assert.deepEqual(
      writtenOf(["goto 1a", "goto 2b", "print(1a)", "quiet 1a", "goto"].map((text) => first(text))),
      ["Kind.", "Text.", "Place.", "Only.", "Plain."],
    );
  });

  it("offers its cure only where the cure works", async () => {
    const { first } = await languageWith(BLOCKS, ['@mistake Tag -> "x"', "Write `$cure` for $found."]);
    const { message, repairs } = first("goto <ab>");
    assert.deepEqual(
      [message, repairs.map(({ changes }) => changes)],
      ["Write `x` for `<ab>`.", [[{ from: 5, to: 9, insert: "x" }]]],
    );
    assert.equal(first("print <ab>").written, false);
  });
});

import assert from "node:assert/strict";
import { parseMixed } from "@lezer/common";
import { diagnose } from "#src/index.js";
import { published } from "../../../support/grammars.js";
import { languageAt, languageOf } from "../../../support/languages.js";
import { LOOPS, withNodes } from "../../../support/loops.js";

/** Returns a function that lists a text's diagnostics: the message for a node, and "syntax" for any other. */
const listing =
  ({ parser }, messages) =>
  (text, options) =>
    diagnose(parser, text, { messages, ...options }).diagnostics.map(({ state, message }) =>
      state < 0 ? message : "syntax",
    );

describe("@node", () => {
  let loops, xml, loopMessages, inLoops, inXml;
  before(async () => {
    [loops, xml] = [await languageOf(LOOPS), await languageAt(published("xml"))];
    loopMessages = withNodes(loops.messages, { BadNumber: "$found", Shout: "shout" });
    inLoops = listing(loops, loopMessages);
    inXml = listing(xml, withNodes(xml.messages, { MismatchedCloseTag: "$found" }));
  });

  it("gives a written diagnostic with its code, link and headings", () => {
    const messages = {
      ...withNodes(xml.messages, { MismatchedCloseTag: "$found costs $$1." }),
      ...{ codes: { 0: "X1" }, link: "https://example.org/$code", phrases: { error: "Fehler" } },
    };
    for (const plain of [false, true])
      assert.deepEqual(xml.all("<a>\n<b>x</c></a>", { messages, plain }), [
        {
          ...{ from: 8, to: 12, line: 2, column: 5, state: -1, written: true, message: "`</c>` costs $1." },
          ...{ code: "X1", url: "https://example.org/X1", headings: { error: "Fehler" } },
          ...{ expected: [], related: [], repairs: [] },
        },
      ]);
  });

  it("shortens a long text, and quotes a placeholder as it is written", () => {
    assert.deepEqual(inLoops("a = 0123456789;", { excerptLength: 2 }), ["`01…89`"]);
    assert.deepEqual(inLoops("a = $n;", { placeholders: [{ match: /\$n/, as: "007" }] }), ["`$n`"]);
  });

  it("quotes what follows a node without text", () => {
    const list = listing(xml, withNodes(xml.messages, { MissingCloseTag: "Before $found." }));
    assert.deepEqual(list("<a><b>x</a>"), ["Before `</a>`."]);
  });

  it("counts nodes and syntax errors together against maxErrors", () => {
    for (const text of ["a = [01, 02, 03];", "a = [01, 02]; b = ;"]) {
      const result = (maxErrors) => diagnose(loops.parser, text, { messages: loopMessages, maxErrors });
      assert.deepEqual([result(2).diagnostics.length, result(2).truncated], [2, true]);
      assert.deepEqual([result(3).diagnostics.length, result(3).truncated], [3, false]);
    }
  });

  it("is reported before, between and after syntax errors", () => {
    assert.deepEqual(inLoops("a = 01;\nb = [1 2];\nc = 02;\nwhile (a { }\nd = 03;"), [
      "`01`",
      "syntax",
      "`02`",
      "syntax",
      "`03`",
    ]);
    assert.deepEqual(inXml('<r><a>x</p></a><b n="1>y</b></r>').slice(0, 2), ["`</p>`", "syntax"]);
    assert.deepEqual(inXml("<r><c n=7>y</c><a>x</b></a></r>"), ["syntax", "`</b>`"]);
  });

  it("is reported beside another mistake that follows at once", () => {
    assert.deepEqual(inLoops("a = 01"), ["`01`", "syntax"]);
    assert.deepEqual(inLoops("a = 01\nb = 2;"), ["`01`", "syntax"]);
  });

  it("is not reported where only the recovery from an error makes the node", () => {
    assert.deepEqual(inLoops('a = "agent 007;\nb = 1;'), ["syntax"]);
    for (const text of ["<r><b n=7>x</b></r>", "<r><>x</b></r>", "<r><it em>x</item></r>"])
      assert.deepEqual(inXml(text), ["syntax"], text);
  });

  it("reports a wrong close tag once, although its element then stays open", () => {
    assert.deepEqual(inXml("<a>x</b>\n"), ["`</b>`"]);
  });

  it("adds no report to a document with one character too few, and still finds a node beside it", () => {
    const document = '<root>\n  <item id="1">a &amp; b</item>\n  <list><e n="7"/></list>\n</root>';
    const broken = [...document]
      .map((_, i) => document.slice(0, i) + document.slice(i + 1))
      .filter((text) => xml.all(text).length);
    assert.ok(broken.length > 20);
    for (const text of broken) {
      const errors = xml.all(text);
      const afterFirstError = diagnose(xml.parser, text, {
        messages: withNodes(xml.messages, { MismatchedCloseTag: "M." }),
      }).diagnostics.filter(({ state, from }) => state < 0 && from > errors[0].from);
      assert.deepEqual(afterFirstError, [], text);
      assert.equal(inXml(`<p>a</zz></p>${text}`)[0], "`</zz>`", text);
    }
  });

  it("applies to an embedded language, with that language's messages only", () => {
    const wrap = parseMixed(({ name }) => (name === "Text" ? { parser: loops.parser } : null));
    const parser = xml.parser.configure({ wrap });
    const outer = withNodes(xml.messages, { MismatchedCloseTag: "Outer $found", Number: "Never." });
    const text = "<r><s>a = [1, 07];</s></t></r>";
    const found = (options) =>
      diagnose(parser, text, options).diagnostics.map(({ from, to, message }) => [
        text.slice(from, to),
        message,
      ]);
    const [inner, tag] = [
      ["07", "`07`"],
      ["</t>", "Outer `</t>`"],
    ];
    assert.deepEqual(found({ messages: [outer, loopMessages], nested: true }), [inner, tag]);
    assert.deepEqual(found({ messages: outer }), [tag]);
    assert.match(String(diagnose(parser, text, { messages: outer }).tree), /BadNumber/);
  });
});

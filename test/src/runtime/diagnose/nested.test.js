import assert from "node:assert/strict";
import { html } from "@codemirror/lang-html";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { liquid } from "@codemirror/lang-liquid";
import { LRLanguage } from "@codemirror/language";
import fc from "fast-check";
import * as grain from "#grammars/grain/index.js";
import { diagnose, formatDiagnostic } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";
import { fenced, markdownWith } from "../../../support/hosts.js";
import { languageAt } from "../../../support/languages.js";
import { sized } from "../../../support/sizes.js";

const HTML = html().language.parser;
const MARKDOWN = markdownWith().language.parser;
const errors = (parser, text, options) => diagnose(parser, text, { nested: true, ...options }).diagnostics;
const blamed = (parser, text) => errors(parser, text).map(({ from, to }) => text.slice(from, to));
const mended = (parser, text) =>
  applyChanges(
    text,
    errors(parser, text).flatMap(({ repairs }) => repairs[0].changes),
  );

describe("diagnose with nested", () => {
  it("checks scripts and styles at the document's offsets, and only when asked", () => {
    const text = "<p>😀</p>\r\n<style>a { color: red; ] }</style>\r\n<script>f(a b)</script>";
    assert.deepEqual(
      errors(HTML, text).map(({ from, line, column }) => [text[from], line, column]),
      [
        ["]", 2, 24],
        ["b", 3, 13],
      ],
    );
    assert.deepEqual(diagnose(HTML, text).diagnostics, []);
  });

  it("checks fenced code, and what that embeds in turn", () => {
    const page = (py, js) => `# Title\n\n${fenced("py", py)}${fenced("?", "((")}${fenced("html", js)}`;
    const text = page("def f(x)\n    pass", "<script>f(1</script>");
    assert.equal(mended(MARKDOWN, text), page("def f(x):\n    pass", "<script>f(1)</script>"));
    assert.equal(diagnose(MARKDOWN, text, { nested: true }).tree.length, text.length);
    assert.throws(
      () => diagnose(MARKDOWN, text),
      /With `nested: true`, the outer one may be any Lezer parser/,
    );
  });

  it("says of code in a quotation or a list what it says of that code alone", () => {
    const piece = fc.constantFrom("f(", ")", "{", "}", "a", " ", "\n", "if (a) ", ";", "'", ",", "= 1", "😀");
    const code = fc.array(piece, { maxLength: 12 }).map((pieces) => `b${pieces.join("")};`);
    const plain = (message) => message.replace(/embedded code/g, "input").replace(/line \d+/g, "line");
    const codeIn = (text, margin) =>
      text
        .split("\n")
        .slice(3, -2)
        .map((line) => line.slice(margin.length))
        .join("\n");
    let repairs = 0;
    fc.assert(
      fc.property(code, fc.constantFrom("", "> ", "> > ", "  "), (source, margin) => {
        // Markdown drops the blanks of an empty line.
        fc.pre(!/\n\s*\n/.test(source));
        const text = `- x\n\n${fenced("js", source, margin)}`;
        const alone = diagnose(javascriptLanguage.parser, source).diagnostics;
        const embedded = errors(MARKDOWN, text);
        assert.deepEqual(
          embedded.map(({ line, column, message, repairs }) => [
            line - 3,
            column - margin.length,
            plain(message),
            repairs.map(({ changes }) => codeIn(applyChanges(text, changes), margin)),
          ]),
          alone.map(({ line, column, message, repairs }) => [
            line,
            column,
            plain(message),
            repairs.map(({ changes }) => applyChanges(source, changes)),
          ]),
        );
        repairs += embedded.flatMap((each) => each.repairs).length;
      }),
      { seed: 17, numRuns: sized({ small: 30, full: 150 }) },
    );
    assert.ok(repairs > sized({ small: 20, full: 100 }));
  });

  it("does not call the end of a script the end of the input", () => {
    const text = "<script>if (a) {\n  f()\n\n</script><p>More</p>";
    const shown = formatDiagnostic(text, errors(HTML, text)[0]);
    assert.match(shown, /but found the end of the embedded code/);
    assert.doesNotMatch(shown, /the input/);
  });

  it("reads character references in an attribute, and not in a script", () => {
    assert.equal(mended(HTML, '<a onclick="a &amp;&amp; f(1">x</a>'), '<a onclick="a &amp;&amp; f(1)">x</a>');
    assert.notDeepEqual(blamed(HTML, "<script>a &amp;&amp; b</script>"), []);
  });

  it("offers no repair that would end the attribute", () => {
    const text = `<a onclick="f(&quot;a)">x</a>`;
    const [{ message, repairs }] = errors(HTML, text);
    assert.match(message, /never closed/);
    assert.ok(repairs.every(({ changes }) => !changes[0].insert.includes('"')));
    const bare = "<a onclick=f(1a)>x</a>";
    const results = errors(HTML, bare)[0].repairs.map(({ changes }) => applyChanges(bare, changes));
    assert.deepEqual(
      results.filter((result) => errors(HTML, result).length),
      [],
    );
  });

  it("takes the tags in Markdown as parts of a whole, and an empty script as no mistake", () => {
    assert.deepEqual(blamed(MARKDOWN, "Some <b>bold</b> text\n\n<details>\n\nMore\n\n</details>\n"), []);
    assert.deepEqual(blamed(HTML, '<script type="application/json"> </script>'), []);
  });

  it("takes a template's hole for what is missing beside it", () => {
    const text = "<script>var x = {{ y }}; f(a b)</script>{% if a %}<b>{% endif %}{{ a | }}";
    assert.deepEqual(blamed(liquid().language.parser, text), ["b", "}}"]);
  });

  it("leaves out the languages and nodes that excludeNested names", () => {
    const text = "<script>f(a b)</script><style>]</style>";
    const blamedWithout = (excludeNested) =>
      errors(HTML, text, { excludeNested }).map(({ from }) => text[from]);
    assert.deepEqual(blamedWithout([javascriptLanguage.parser]), ["]"]);
    assert.deepEqual(blamedWithout(["StyleText"]), ["b"]);
    assert.throws(() => blamedWithout("StyleText"), /takes a list/);
  });

  it("counts maxErrors over all languages, in the order of the text", () => {
    const text = "<script>f(a b)</script><style>]</style>".repeat(3);
    const all = diagnose(HTML, text, { nested: true });
    const some = diagnose(HTML, text, { nested: true, maxErrors: 3 });
    assert.deepEqual([all.diagnostics.length, all.truncated], [6, false]);
    assert.deepEqual([some.diagnostics, some.truncated], [all.diagnostics.slice(0, 3), true]);
  });

  it("gives each parser its own messages", async () => {
    const calc = await languageAt("calc");
    const { parser } = markdownWith({
      grain: LRLanguage.define({ parser: grain.parser }),
      calc: LRLanguage.define({ parser: calc.parser }),
    }).language;
    const text = fenced("grain", "let = 1") + fenced("js", "let = = 1") + fenced("calc", "let = 1;");
    const written = (messages) => errors(parser, text, { messages }).map((each) => each.written);
    assert.deepEqual(written([calc.messages, grain.messages]), [true, false, true]);
    assert.deepEqual(written(grain.messages), [true, false, false]);
    assert.throws(() => written([grain.messages, {}]), /not compiled messages/);
    assert.throws(() => diagnose(grain.parser, "", { messages: [calc.messages] }), /for another parser/);
  });
});

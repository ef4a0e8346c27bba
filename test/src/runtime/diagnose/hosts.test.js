// What `nested` makes of hosts that leave holes in embedded code, cut it, or give it no brackets.

import assert from "node:assert/strict";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { liquid } from "@codemirror/lang-liquid";
import { markdown } from "@codemirror/lang-markdown";
import { php } from "@codemirror/lang-php";
import { vue } from "@codemirror/lang-vue";
import { parseMixed } from "@lezer/common";
import { buildParser } from "@lezer/generator";
import { diagnose } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";

const errors = ({ language: { parser } }, text, options) =>
  diagnose(parser, text, { nested: true, ...options }).diagnostics;

/** `marked` has a `¦` at the start of each error. */
function assertErrors(host, marked, options) {
  const text = marked.replaceAll("¦", "");
  const marks = errors(host, text, options).map(({ from }) => ({ from, to: from, insert: "¦" }));
  assert.equal(applyChanges(text, marks), marked);
}

describe("holes in embedded code", () => {
  for (const [name, host, hole] of [
    ["Liquid", liquid(), "{{ v }}"],
    ["PHP", php(), "<?= $v ?>"],
  ]) {
    for (const text of [
      "<script>a = @</script>",
      "<script>a = @@</script>",
      "<script>a = @",
      "<script>@ = 1</script>",
      "<script>@ + @</script>",
      "<style>@ { color: red }</style>",
      '<a onclick="x = @">x</a>',
      '<a onclick="@()">x</a>',
      '<a onclick="@(); g()">x</a>',
      "<script>a; @(); b</script>",
      "<script>var x = a@var x = b</script>",
      "<script>var x = a@var x = b; f(a ¦b)</script>",
      "<a onclick=@.f()>x</a>",
      '<a style="@; color: red">x</a>',
      '<a style="@: red; color: @">x</a>',
      "<script>f(a ¦b); x = @</script>",
      "<script>@(); f(a ¦b)</script>",
      '<a onclick="@(1¦">x</a>',
      "@<script>f(¦</script>@",
      '<a onclick="a = ¦" title="@">x</a>',
    ])
      it(`in ${name}: ${text}`, () =>
        assertErrors(
          host,
          text.replaceAll("@", () => hole),
        ));

    it(`in ${name}, use up none of maxErrors`, () =>
      assertErrors(host, `<script>${hole}(); f(a ¦b); g(c d)</script>`, { maxErrors: 1 }));
  }

  it("count at the ends of a template that has no markup", () => {
    const host = php({ baseLanguage: javascriptLanguage });
    assertErrors(host, "<?= $a ?> = <?= $b ?>");
    assertErrors(host, "f(1¦");
  });

  it("do not hide the quotes of an attribute from a repair", () => {
    const text = '<a onclick="{{ f }}; g(&quot;a)">x</a>';
    const [{ message, repairs }] = errors(liquid(), text);
    assert.match(message, /never closed/);
    assert.ok(repairs.every(({ changes }) => !changes[0].insert.includes('"')));
  });
});

describe("embedded text that its host has cut", () => {
  for (const text of [
    "<p>{{ a && b }}</p>",
    "<p>{{ a < b }}</p>",
    "<p>{{ a &amp;&amp; b }}</p>",
    '<p>{{ f(a && b, c <= d) }} &amp; {{ "e & f" }}</p>',
    "<p>&#123;&#123; a &amp; b</p>",
    '<p v-if="a &amp;&amp; b">x</p>',
    '<p :title="&quot;a&quot; + b">x</p>',
    "<p>{{ a + ¦}}</p>",
    "<p>{{ a + ¦}}&amp;{{ b + ¦}}</p>",
    "<p>{{ a && b }} {{ c ¦d }} {{ e < f }}</p>",
    '<p v-if="a &amp;&amp; f(b ¦c)">x</p>',
    "<p>{{ a ¦</p><p>{{ b }}</p>",
    "<p>{{ a && b ¦</p>",
    "<p>{{ a ¦<b>{{ b }}</b> c</p>",
  ])
    it(`in Vue: ${text}`, () => assertErrors(vue(), text));

  it("is not assumed where the embedded parser cannot read what lies between", () => {
    const grammar = "@top T { (Open Code Close)+ } @tokens { Open { '[' } Close { ']' } Code { $[a-z+]+ } }";
    const code = { parser: javascriptLanguage.parser };
    const parser = buildParser(grammar).configure({
      wrap: parseMixed(({ name }) => (name === "Code" ? code : null)),
    });
    assertErrors({ language: { parser } }, "[a+¦][b][c+¦]");
  });
});

describe("an indented code block", () => {
  const host = markdown({ defaultCodeLanguage: javascriptLanguage });
  for (const text of [
    "Text\n\n    f(1¦\n\nMore",
    "    a\n    f(1¦\n",
    ">     f(1¦\n",
    "    f(1)\n\n<div\n\nx",
  ])
    it(`can have an error at its end: ${JSON.stringify(text)}`, () => assertErrors(host, text));

  it("keeps its indentation in a repair", () => {
    const text = "- a\n\n      if (a) {\n        b\n";
    assert.equal(applyChanges(text, errors(host, text)[0].repairs[0].changes), `${text}      }\n`);
  });
});

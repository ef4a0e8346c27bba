// Paired words and tags get what brackets get: indentation as evidence, a note at the opener, and a closer in the right
// place.

import assert from "node:assert/strict";
import { join } from "node:path";
import { liquidLanguage } from "@codemirror/lang-liquid";
import { parser as html } from "@lezer/html";
import { parser as php } from "@lezer/php";
import { parser as xml } from "@lezer/xml";
import { parser as julia } from "@plutojl/lezer-julia";
import { diagnose } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";
import { ROOT } from "../../../support/cli.js";
import { languageAt, languageOf } from "../../../support/languages.js";

const parsers = { html, php, xml, julia, liquid: liquidLanguage.parser };
before(async () => {
  parsers.lua = (
    await languageAt(join(ROOT, "test/src/messages/carry-over/fixtures/lua/lua.grammar"))
  ).parser;
  parsers.mixed = (await languageAt(join(ROOT, "test/src/runtime/repair/fixtures/blocks.grammar"))).parser;
});

const all = (language, text) => diagnose(parsers[language], text).diagnostics;
const repaired = (language, text) =>
  applyChanges(
    text,
    all(language, text).flatMap(({ repairs }) => repairs[0]?.changes ?? []),
  );

/** In each text, a line that starts with `-` is left out. The line that starts with `+` has its opener. */
const MISSING_LINES = [
  [
    "lua",
    "an inner `end`",
    "function f(a)",
    "+  if a then",
    "    print(a)",
    "-  end",
    "  return 1",
    "end",
    "g()",
  ],
  [
    "lua",
    "an outer `end`",
    "+local function f()",
    "  for i = 1, 2 do",
    "    g()",
    "  end",
    "-end",
    "",
    "h()",
  ],
  ["lua", "`end` after `else`", "do", "+  if a then b()", "  else c()", "-  end", "  d()", "end"],
  ["lua", "`end` after a comment", "+while a do", "  b()", "  -- more", "-end", "-- next", "c()", "d()"],
  ["lua", "`end)`", "do", "+  each(function(x)", "    g(x)", "-  end)", "  h()", "end", "local z"],
  ["lua", "`end,`", "t = {", "+  f = function()", "    g()", "-  end,", "  n = 1,", "}"],
  [
    "julia",
    "`end` in a module",
    "module M",
    "+function f(v)",
    "    [x for x in v[1:end]]",
    "-end",
    "g() = 1",
    "end",
  ],
  ["julia", "`end` after `do`", "+map(a,", "    b) do x", "    x", "-end", "y = 1"],
  [
    "php",
    "`endforeach;`",
    "<?php",
    "if ($a):",
    "+  foreach ($b as $c):",
    "    f();",
    "-  endforeach;",
    "  g();",
    "endif;",
  ],
  [
    "liquid",
    "a template's tag",
    "{% for a in b %}",
    "+  {% if a %}",
    "    x",
    "  {% else %}",
    "    y",
    "-  {% endif %}",
    "{% endfor %}",
  ],
  [
    "html",
    "one of two equal tags",
    "<main>",
    "  <div>",
    '+    <div id="a">',
    "      a",
    "-    </div>",
    "    <b>c</b>",
    "  </div>",
    "</main>",
  ],
  ["xml", "the root's tag", "+<list>", "  <row>x</row>", "-</list>"],
  ["xml", "a tag after a comment that is not indented", "+<a>", "  <b/>", "<!-- c -->", "  <d/>", "-</a>"],
  ["mixed", "`done`", "+while a", "do", "  b", "-done", "c"],
  ["mixed", "`end if;`", "if a then", "+  if b then", "    c", "-  end if;", "else", "  d", "end if;"],
  ["mixed", "`end;`", "begin", "+  begin", "    a", "-  end;", "  b", "end;"],
  [
    "mixed",
    "the `end;` of a procedure",
    "procedure p;",
    "+begin",
    "  a",
    "-end;",
    "procedure q;",
    "begin",
    "  b",
    "end;",
  ],
  ["mixed", "a word with a rule for its arguments", "+each(a)", "  b", "-endeach()", "c"],
  [
    "mixed",
    "a word with its own parentheses",
    "macro(a)",
    "+  macro(b)",
    "    c",
    "-  endmacro()",
    "  d",
    "endmacro(a)",
  ],
  ["mixed", "a tag that repeats a name", "+\\begin{list}", "  a", "-\\end{list}", "b"],
];

describe("a missing closer", () => {
  for (const [language, what, ...marked] of MISSING_LINES)
    for (const lineBreak of ["\n", "\r\n"])
      it(`is put back in ${language}: ${what}, with ${JSON.stringify(lineBreak)}`, () => {
        const isLeftOut = (line) => /^-(?!-)/.test(line);
        const textOf = (lines) => lines.map((line) => line.replace(/^(\+|-(?!-))/, "") + lineBreak).join("");
        const text = textOf(marked.filter((line) => !isLeftOut(line)));
        const diagnostics = all(language, text);
        assert.equal(diagnostics.length, 1);
        assert.equal(repaired(language, text), textOf(marked));
        const [{ related, repairs }] = diagnostics;
        const openerLine = marked.findIndex((line) => line[0] === "+") + 1;
        // The opener of the `do` block is on the second line of its statement.
        const expectedLine = openerLine + (what.includes("`do`") ? 1 : 0);
        assert.deepEqual(
          related.map(({ line }) => line),
          [expectedLine],
        );
        assert.match(
          repairs[0].label,
          new RegExp(`^Insert \`.+\` after line ${marked.findIndex(isLeftOut)}$`),
        );
      });

  it("is named in the message, with a note at the opener", () => {
    const [{ message, cause, related }] = all(
      "lua",
      "function f(a)\n  if a then\n    g()\n  return 1\nend\n\nh()\n",
    );
    assert.match(message, /Is `end` missing after line 3\?$/);
    assert.equal(cause.line, 3);
    assert.equal(related[0].message, "This `if` is still open.");
  });

  it("is labelled in the words of a translation that has no phrase for a new line", async () => {
    const grammar = `@top Text { Block* } Block { "do" Block* "end" } @skip { space } @tokens { space { @whitespace+ } }`;
    const messages =
      '@phrase insert "$text $where einfügen"\n@phrase at-end-of-line "am Ende von Zeile $line"\n';
    const { first } = await languageOf(grammar, { "x.messages": messages });
    assert.equal(first("do\n  do end\n").repairs[0].label, "`end` am Ende von Zeile 2 einfügen");
  });

  it("decides which opener's line a written message gives", async () => {
    const grammar = `@top Text { Block* } Block { "do" body "end" } body { (Block | "x")* } @skip { space } @tokens { space { @whitespace+ } }`;
    const { first } = await languageOf(grammar, {
      "x.messages": 'Text: "do" "x" @eof\n\nThe `do` on line $line1 needs its `end`.\n',
    });
    assert.equal(first("do\n  do\n    x\n  x\nend\n").message, "The `do` on line 2 needs its `end`.");
  });

  it("stays on the line of a block that has only one", () =>
    assert.equal(
      repaired("lua", "do\n  if a then b() -- c\n  d()\nend\n"),
      "do\n  if a then b() end -- c\n  d()\nend\n",
    ));

  it("is found for each of two blocks", () => {
    const part = (end) => `function f()\n  if a then\n    b()\n${end}  c()\nend\n`;
    assert.equal(repaired("lua", part("").repeat(2)), part("  end\n").repeat(2));
  });

  it("is inserted for all blocks that are open where the text stops", () => {
    const text = "function f()\n  if a then\n    b()\n";
    assert.equal(repaired("lua", text), `${text}  end\nend\n`);
  });

  it("goes to the end of a text without indentation", () =>
    assert.equal(repaired("xml", "<a>\n<b/>\n<c/>\n"), "<a>\n<b/>\n<c/>\n</a>\n"));

  it("is what the message expects, and not the start of a closing tag", () =>
    assert.match(all("html", "<p><em>a</p>")[0].message, /^Expected `<\/em>` .*, but found `<\/p>`\./));
});

describe("a wrong closer", () => {
  it("is deleted where the indentation shows that it is extra", () => {
    const text = (extra) => `function f()\n  if a then\n    b()\n${extra}  end\n  c()\nend\n`;
    assert.equal(repaired("lua", text("    end\n")), text(""));
  });

  for (const [language, text, right] of [
    ["xml", "<a>x</b>y", "<a>x</a>y"],
    ["html", "<p><b>x<\\b></p>", "<p><b>x</b></p>"],
    ["liquid", "{% if a %}x{% endfor %}", "{% if a %}x{% endif %}"],
  ])
    it(`is corrected in ${text}`, () => assert.equal(repaired(language, text), right));
});

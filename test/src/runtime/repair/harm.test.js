// No repair is better than a harmful one, and a message must agree with the text.

import assert from "node:assert/strict";
import { join } from "node:path";
import { parser as javascript } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { parser as php } from "@lezer/php";
import { parser as rust } from "@lezer/rust";
import { parser as xml } from "@lezer/xml";
import { parser as yaml } from "@lezer/yaml";
import fc from "fast-check";
import { diagnose } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";
import { ROOT } from "../../../support/cli.js";
import { languageAt, languageOf } from "../../../support/languages.js";

const all = (parser, text) => diagnose(parser, text).diagnostics;
const labels = (parser, text) => all(parser, text).map(({ repairs }) => repairs.map(({ label }) => label));
const results = (parser, text) =>
  all(parser, text).flatMap(({ repairs }) => repairs.map(({ changes }) => applyChanges(text, changes)));
const parserAt = async (path) => (await languageAt(join(ROOT, "test/src", path))).parser;
const fixture = (name) => parserAt(`runtime/repair/fixtures/${name}.grammar`);

/** Calls `check` with versions of `text` in which one character is deleted or replaced. */
function forEachTypo(text, characters, check) {
  const typos = fc.tuple(fc.nat(text.length - 1), fc.constantFrom("", ...characters));
  fc.assert(
    fc.property(typos, ([at, insert]) => void check(applyChanges(text, [{ from: at, to: at + 1, insert }]))),
    { seed: 30, numRuns: 120 },
  );
}

describe("a repair", () => {
  it("never turns a tag into text", () => {
    for (const result of results(xml, "<list>\n  <row n=7/>\n</list>\n"))
      assert.match(result, /<row n=["']7["']\/>/);
  });

  it("never makes one token of the rest of the text", () => {
    const rest = '  <b c="d">e</b>\n'.repeat(5);
    const count = (text) => xml.parse(text).topNode.toString().split("OpenTag").length;
    let checked = 0;
    forEachTypo('<?xml version="1.0"?>\n<a>\n  <x y="z">w</x>\n', "<> =", (start) => {
      // A typo in the first line may already have made one token of the rest.
      if (!start.startsWith('<?xml version="1.0"?>')) return;
      for (const result of results(xml, `${start}${rest}</a>\n`)) {
        assert.ok(count(result) > 4, result);
        checked++;
      }
    });
    assert.ok(checked > 20, `Only ${checked} repairs were checked.`);
  });

  it("never leaves the code of a template, which would make text of the rest", () =>
    assert.deepEqual(
      results(php, "<?php\nforeach ($a from $b) {\n  f($b);\n}\n").filter((result) => result.includes("?>")),
      [],
    ));

  it("never inserts an invisible character", () => {
    let checked = 0;
    forEachTypo("---\na: 1\nb:\n  - c: [d, e]\n    f: 'g'\n...\n", ":-[%@", (text) => {
      for (const result of results(yaml, text)) {
        assert.doesNotMatch(result, /(?!\n)\p{C}/u);
        checked++;
      }
    });
    assert.ok(checked > 20, `Only ${checked} repairs were checked.`);
  });

  it("never cuts a word", async () => {
    const offered = results(await parserAt("grammar/conflicts/fixtures/kwprefix.grammar"), "printer = a;");
    assert.deepEqual(
      offered.filter((result) => !result.includes("printer")),
      [],
    );
  });

  it("never joins two words", () =>
    assert.deepEqual(
      results(xml, "<a><b></c b></a>").filter((result) => result.includes("cb")),
      [],
    ));

  it("never puts a statement in quotes", () =>
    assert.deepEqual(
      results(rust, "fn f() {\n    mut total = 0;\n}\n").filter((result) => result.includes('"')),
      [],
    ));

  it("never turns code into a comment or an expression into a string", async () => {
    const basic = await fixture("basic");
    for (const text of ["x = 1 PRINT y\n", "x = 3x + 4y\n"]) assert.deepEqual(labels(basic, text), [[]]);
  });

  it("never doubles a terminator, although empty statements are valid", async () => {
    const grammar = `@top File { "{" (Entry { Name "=" Name ";" } | ";")* "}" } @skip { " " } @tokens { Name { $[a-z]+ } }`;
    assert.deepEqual(
      labels((await languageOf(grammar)).parser, "{ a = b }")[0].filter((label) => label.includes(";")),
      ["Insert `;`"],
    );
  });

  it("never deletes a long text", () => {
    const text = `{"a": 1} "${"word ".repeat(20)}"`;
    assert.deepEqual(labels(json, text), [[]]);
    assert.deepEqual(labels(json, '{"a": 1} "word"'), [['Delete `"word"`']]);
  });

  it("is no guessed keyword after which the line is still wrong", async () =>
    assert.deepEqual(labels(await fixture("stray"), "some stray words here\nstyle dark { c 2 }"), [[]]));

  it("stays inside the interpolation that has the mistake", async () => {
    const offered = results(await fixture("interp"), '"${a +} and ${b+}";');
    assert.ok(offered.length >= 2);
    for (const result of offered) assert.match(result, /^"\$\{[^"]*\} and \$\{[^"]*";$/);
  });

  it("inserts no token that `@node` makes an error, and no message offers one", async () => {
    const grammar = `@top Row { "[" (Number | Octal) "]" } @tokens { Number { $[1-9] } Octal { "0" $[0-9] } }`;
    const { first } = await languageOf(grammar, { "x.messages": "@node Octal\n\nLeave out the zero.\n" });
    const { message, expected } = first("[]");
    assert.doesNotMatch(message, /octal/);
    assert.deepEqual(expected, ["Number"]);
  });
});

describe("a mistake that is made several times", () => {
  const text = "const o = {\n  a: 1;\n  b: 2;\n  c: 3;\n};\nf(a b);\n";

  it("gets one diagnostic, whose repair fixes them all", () => {
    const [{ repairs, related }, next, ...others] = all(javascript, text);
    assert.equal(repairs[0].label, "Replace `;` with `,` (3 times)");
    assert.equal(applyChanges(text, repairs[0].changes), text.replace(/(\d);/g, "$1,"));
    assert.deepEqual(
      related.map(({ line }) => line),
      [3, 4],
    );
    assert.deepEqual([next.line, next.column, others], [6, 5, []]);
  });
});

describe("the words of a diagnostic", () => {
  it("name the text that a suggestion replaces, if that is not the blamed token", () =>
    assert.match(all(json, "[012]")[0].message, /found `12`\. Did you mean `12` instead of `012`\?$/));

  it("say that a space is deleted", async () =>
    assert.deepEqual(labels(await fixture("sum"), "4+ 5"), [["Delete the space"]]));

  it("give the closer of a comment that can be nested", async () => {
    const [{ message, repairs }] = all(await fixture("nested-comment"), "a /* b");
    assert.deepEqual(
      [message, repairs[0].label],
      ["This comment is never closed. End it with `*/`.", "Insert `*/`"],
    );
  });

  it("say that a word is a keyword, also where a name cannot have `_`", async () =>
    assert.match(
      all(await fixture("keyword"), "inputs { real inputs; }")[0].message,
      /^`inputs` is a keyword/,
    ));

  it("ask no question about one of several equal guesses on another line", async () => {
    const [{ message, cause, repairs }] = all(
      await parserAt("messages/carry-over/fixtures/lua/lua.grammar"),
      "function f()\n  a()\n    b()\n  end\nend\n",
    );
    assert.deepEqual([cause.line, repairs.length], [2, 3]);
    assert.doesNotMatch(message, /\?/);
  });

  it("offer each way to go on in Lua", async () => {
    const lua = await parserAt("messages/carry-over/fixtures/lua/lua.grammar");
    const [loop] = all(lua, "for i 1, 10 do end");
    assert.deepEqual(
      [loop.message, loop.repairs[0].label],
      ["Expected `in`, `=` or `,` after `i`, but found `1`.", "Insert `=`"],
    );
    assert.equal(all(lua, "print x")[0].message, "Expected arguments, `=` or `,`, but found `x`.");
    assert.ok(results(lua, "print x").includes("print(x)"));
  });
});

import assert from "node:assert/strict";
import { liquidLanguage } from "@codemirror/lang-liquid";
import { parser as cpp } from "@lezer/cpp";
import { parser as go } from "@lezer/go";
import { parser as javascript } from "@lezer/javascript";
import { parser as html } from "@lezer/html";
import { parser as rust } from "@lezer/rust";
import { parser as json } from "@lezer/json";
import { parser as python } from "@lezer/python";
import { diagnose } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";
import { readRepo } from "../../../support/cli.js";
import { languageAt, languageOf } from "../../../support/languages.js";

const all = (parser, text, options) => diagnose(parser, text, options).diagnostics;
const first = (parser, text) => all(parser, text)[0];
const labels = (parser, text) => first(parser, text).repairs.map(({ label }) => label);
const mended = (parser, text) =>
  applyChanges(
    text,
    all(parser, text).flatMap(({ repairs }) => repairs[0]?.changes ?? []),
  );

const method = (i) => `function f${i}(a) {\n  if (a) {\n    g(${i});\n  }\n  return a;\n}\n\n`;
const LONG = Array.from({ length: 400 }, (_, i) => method(i)).join("");

describe("the cause of an error", () => {
  for (const [parser, text, cause] of [
    [python, "f(1\n", { from: 3, to: 3, line: 1, column: 4 }],
    [json, "[1, 2, ]", { from: 5, to: 6, line: 1, column: 6 }],
    [javascript, "retrun x;", { from: 0, to: 6, line: 1, column: 1 }],
    [javascript, 'a = "b;\nf();', { from: 4, to: 5, line: 1, column: 5 }],
    [json, "[1 2]", undefined],
    [json, "[1, 2}", undefined],
  ])
    it(`is ${cause ? `at ${cause.from}` : "the blamed token"} in ${JSON.stringify(text)}`, () =>
      assert.deepEqual(first(parser, text).cause, cause));

  it("is the bracket that is open at the end, where there is no repair", async () => {
    const { first } = await languageOf(
      '@top T { "(" Odd ")" } @skip { " " | "\\n" } @tokens { Odd { "~" $[^~]+ "x" } }',
    );
    const { cause, repairs } = first("\n(\n\n");
    assert.deepEqual([repairs, cause], [[], { from: 1, to: 2, line: 2, column: 1 }]);
  });

  it("is where the indentation says that a brace is missing, however far from the error", () => {
    const text = LONG.replace("g(7);\n  }\n", "g(7);\n");
    const { line, cause, related } = first(javascript, text);
    assert.deepEqual([line, cause.line, related[0].line], [2800, 52, 51]);
    assert.equal(mended(javascript, text), LONG);
    const withReturns = (source) => source.replaceAll("\n", "\r\n");
    assert.equal(mended(javascript, withReturns(text)), withReturns(LONG));
  });

  it("may lie before an error that was reported earlier", () => {
    const text = LONG.replace("g(7);\n  }\n", "g(7);\n").replace("g(300)", "g(300");
    assert.deepEqual(
      all(javascript, text).map((each) => (each.cause ?? each).line),
      [2102, 52],
    );
    assert.equal(mended(javascript, text), LONG);
  });

  it("is the brace that is one too many, whose line goes with it", () =>
    assert.equal(mended(javascript, LONG.replace("g(7);\n  }\n", "g(7);\n  }\n  }\n")), LONG));
});

describe("a message, its notes and its fix", () => {
  it("call a bracket open only if the repair closes it", () => {
    const notes = (text) => first(json, text).related.map(({ message }) => message);
    assert.deepEqual([notes("[1 2]"), notes('{"a": [1}')], [[], ["This `[` is still open."]]);
  });

  it("do not call a string unclosed when the repair is before it", () => {
    const { message, repairs } = first(javascript, "s = `a${b`;");
    assert.deepEqual([/never closed/.test(message), repairs[0].changes[0].insert], [false, "}"]);
  });

  it("call a keyword a name only if the repair renames it", () => {
    assert.match(first(javascript, "let class = 1").message, /cannot be used as a name/);
    assert.doesNotMatch(first(cpp, "void f() {\n  g();\n  else h();\n}").message, /as a name/);
  });

  it("name a stray character beside any written message that does not show it", async () => {
    const calc = await languageAt("calc");
    assert.equal(calc.first("1 ' + 2;").hint, "The character `'` cannot be used here.");
    const hintWith = async (words) => {
      const files = { "x.messages": `T: "a" @invalid @only\n\n${words}\n` };
      return (await languageOf('@top T { "a" "b" }', files)).first("a§b").hint;
    };
    assert.deepEqual(
      [await hintWith("Expected `b`."), await hintWith("Remove $found.")],
      ["The character `§` cannot be used here.", undefined],
    );
  });

  it("say on which line a far repair is", () =>
    assert.match(
      first(javascript, `${method(1).replace("  }\n", "")}${method(2)}`).message,
      /Is `}` missing at the end of line 3\?$/,
    ));
});

describe("what is offered", () => {
  it("is one good repair, without a guessed operator beside it", () =>
    assert.deepEqual(labels(python, "if x = 3:\n    pass\n"), ["Replace `=` with `==`"]));

  for (const [text, label, other] of [
    ["f(1\n", "Insert `)`", "only adds a comma to it"],
    ['f("a\n', 'Insert `")`', "only adds a semicolon to it"],
    ["x = 1\u200b\n", "Delete a zero-width space (U+200B)", "keeps an invisible character"],
  ])
    it(`is one repair, without another that ${other}`, () => assert.deepEqual(labels(python, text), [label]));

  it("is nothing, if only the loss of words would do", () => {
    assert.deepEqual(labels(json, "[1] and more"), []);
    assert.equal(all(json, "[1] and more").length, 1);
  });

  for (const [why, parser, text] of [
    ["would end a tag early", liquidLanguage.parser, "{% if a &&& b c d %}x{% endif %}"],
    ["is one keyword among equals", python, "procedure f(x):\n    return x\n"],
    ["would fill an empty text", json, ""],
  ])
    it(`is nothing that ${why}`, () => assert.deepEqual(labels(parser, text), []));

  for (const [other, parser, text, label] of [
    ["would make text of a tag", html, "<div><span>x</div>", "Insert `</span>`"],
    [
      "would end a tag early",
      liquidLanguage.parser,
      "{% if a && b %}x{% endif %}",
      "Replace `&&` with `and`",
    ],
    [
      "is one keyword among equals",
      python,
      "function f(x):\n    return x\n",
      "Replace `function` with `def`",
    ],
  ])
    it(`is the right repair, and none that ${other}`, () => assert.deepEqual(labels(parser, text), [label]));

  it("is no closer that strands the writer's own, nor a made-up word for the writer's", () => {
    const counts = all(go, 'var (\n  "hi!" = 0\n  one = 1\n)\n').map(({ repairs }) => repairs.length);
    assert.deepEqual(counts, [0]);
  });

  it("is the brace that a later one needs, and not a deletion that strands that", () => {
    const text = "func main() for\n  var x = y\n  const x = 5\n}\n";
    assert.equal(mended(go, text), text.replace("for", "{"));
  });

  it("is no quote that would make a string of the lines after an unclosed one", () =>
    assert.deepEqual(labels(rust, 'fn f() {\n  let a = "c;\n  g(1)\n  h(2);\n}\n'), []));

  it("is no deletion of a right closer that would make up for a later mistake", () =>
    assert.equal(labels(rust, "a!(* a *)];\na!(& a &);\na!b - a -);\na!(b + c);\n")[0], "Delete `]`"));

  it("mends two mistakes that are close together, and loses nothing", () => {
    assert.deepEqual(labels(json, "[1 2 3]"), ["Insert `,` before and after `2`"]);
    assert.equal(mended(json, "[1 2 3]"), "[1, 2, 3]");
    for (const items of ["1 2 3", "a b c", '"a" "b" "c"'])
      assert.equal(mended(javascript, `f(${items});`), `f(${items.replaceAll(" ", ", ")});`);
    assert.equal(mended(javascript, "f(a b, g(c;"), "f(a, b, g(c));");
  });

  it("follows the habits of the text", () => {
    const [dots, commas] = ["f(a.b);\n", "f(a, b);\n"].map((line) => line.repeat(5));
    assert.deepEqual(
      [dots, commas].map((habit) => labels(javascript, `${habit}f(a b);`)[0]),
      ["Insert `.`", "Insert `,`"],
    );
  });
});

describe("a merge conflict", () => {
  const conflict = (ours, theirs, base = "") =>
    `<<<<<<< HEAD\n${ours}\n${base && `||||||| base\n${base}\n`}=======\n${theirs}\n>>>>>>> main\n`;

  for (const [name, parser, text, lines] of [
    ["JSON", json, `{\n${conflict('"a": 1,', '"a": 2,')}"b": 1\n}`, [2]],
    ["Python, with its base", python, `def f():\n${conflict("  a", "  b", "  c")}  return 1\n`, [2]],
    ["JavaScript, after an open operand", javascript, `a = b\n${conflict("f();", "g();")}`, [2]],
    ["C, twice", cpp, conflict("int a;", "int b;").repeat(2), [1, 6]],
    ["Rust, which takes the marker for a path", rust, conflict("fn a() {}", "fn b() {}"), [1]],
    ["CRLF", javascript, conflict("f();", "g();").replaceAll("\n", "\r\n"), [1]],
  ])
    it(`is named once in ${name}, and has no repair`, () =>
      assert.deepEqual(
        all(parser, text).map(({ line, cause, message, repairs }) => [
          cause?.line ?? line,
          /merge conflict/.test(message),
          repairs,
        ]),
        lines.map((line) => [line, true, []]),
      ));

  it("does not hide a mistake after it", () =>
    assert.equal(all(javascript, `${conflict("f();", "g();")}h(1 2);`)[1].repairs[0].label, "Insert `,`"));
});

describe("a text in another language", () => {
  const text = readRepo("grammars/grain/grain.grammar");

  it("is given up after a few errors, which the last one says", () => {
    const { diagnostics, truncated } = diagnose(go, text);
    assert.ok(truncated && diagnostics.length < 20);
    assert.deepEqual(
      diagnostics.map(({ hint }) => /another language/.test(hint)),
      diagnostics.map((_, i) => i === diagnostics.length - 1),
    );
  });

  it("is checked further for whoever asks for more errors", () =>
    assert.equal(all(go, text, { maxErrors: 21 }).length, 21));
});

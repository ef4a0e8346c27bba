import assert from "node:assert/strict";
import { parser as go } from "@lezer/go";
import { parser as javascript } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { parseMixed } from "@lezer/common";
import { automatonOf } from "#src/core/automaton/automaton.js";
import { diagnose } from "#src/index.js";
import { LIST } from "../../../support/grammars.js";
import { languageAt, languageOf } from "../../../support/languages.js";
import { Endless, randomGrammars, strictStop, textsUpTo } from "../../../support/random-grammar.js";
import { sized } from "../../../support/sizes.js";

describe("diagnose", () => {
  let calc;
  before(async () => (calc = await languageAt("calc")));

  it("gives valid text its tree and no diagnostic", () => {
    const { tree, diagnostics } = diagnose(calc.parser, "f(1);");
    assert.deepEqual([tree.toString(), diagnostics], [calc.parser.parse("f(1);").toString(), []]);
  });

  it("gives broken text its place, its message and Lezer's recovered tree", () => {
    const text = "1;\r\n  max(a, b;";
    const { from, to, line, column, written, message, expected } = calc.first(text);
    assert.deepEqual([from, to, line, column, written], [14, 15, 2, 11, true]);
    assert.equal(message, "Expected `,` or `)` to finish the call of `max`.");
    assert.deepEqual(expected.sort(), ['"("', '")"', '"*"', '"+"', '","', '"-"', '"/"', '"^"']);
    assert.equal(
      diagnose(calc.parser.configure({ strict: true }), text).tree.toString(),
      calc.parser.parse(text).toString(),
    );
  });

  it("fills $n with the cell's text alone, on one line, shortened between characters", () => {
    assert.match(calc.first("max /* no */ (1;").message, /call of `max`/);
    assert.match(calc.first("(1 +\n   2 /* no */ 3").message, /after `1 \+ 2`/);
    const family = "👩‍👩‍👧";
    assert.ok(
      calc
        .first(`("${family.repeat(9)}" 3`, { excerptLength: 2 })
        .message.includes(`\`"${family}…${family}"\``),
    );
  });

  it("fills $found, $expected and $$, and never shows the placeholder", async () => {
    const { first } = await languageOf(LIST, {
      "x.messages":
        'List: "[" Number @eof\n\n$$1: not $found but $expected.\n\nList: "]"\n\n<YOUR SYNTAX ERROR MESSAGE HERE>',
    });
    assert.equal(first("[1 abc").message, "$1: not `abc` but `,` or `]`.");
    assert.deepEqual([first("]").written, first("]").message], [false, "Expected `[`, but found `]`."]);
  });

  it("gives the automatic message where a $n is deeper than the stack", async () => {
    const { first } = await languageOf(LIST, {
      "x.messages": 'List: "[" @eof\n\nAfter `$1`.\n\nList: "[" Number @eof\n\nAfter `$1`.',
    });
    assert.deepEqual([first("[").written, first("[1").message], [false, "After `[`."]);
  });

  it("prefers an @only message for its token, even one that the state never looks for", () => {
    assert.match(calc.first("x = 1;").message, /start the statement with `let`/);
    assert.doesNotMatch(calc.first("x 1;").message, /`let`/);
  });

  it("keeps the error state and the expected tokens when a token without text is read but not shifted", () => {
    // Go's tokenizer offers a semicolon before `)` and at the end of a line.
    const [plain, ...others] = ["U ;", "U )", "U /* c */ )", "U\n;"].map((end) => {
      const [{ state, expected }] = diagnose(go, `type g[T, ${end}`).diagnostics;
      return { state, expected };
    });
    assert.ok(plain.expected.includes('"."'));
    assert.deepEqual(others, [plain, plain, plain]);
  });

  it("adds what it knows about a token to a written message as a hint", () => {
    const { written, hint } = calc.first("let let = 1;");
    assert.deepEqual([written, hint], [true, "`let` is a keyword, so it cannot be used as a name."]);
  });

  it("refuses the messages of another parser, and what is no parser or no messages", () => {
    assert.throws(
      () => diagnose(json, "1", { messages: calc.messages }),
      /another parser. Run `lezer-workbench build`/,
    );
    assert.throws(() => diagnose(json, "1", { messages: { ...calc.messages, format: 99 } }), /Upgrade/);
    assert.throws(() => diagnose(json, "1", { messages: "x.messages" }), /not compiled messages/);
    assert.throws(() => diagnose({}, "1"), /needs an LRParser from @lezer\/lr/);
  });

  it("follows the parser's top rule, dialect and nested parsers", () => {
    assert.equal(diagnose(javascript, "type A = 1").diagnostics.length, 1);
    assert.equal(diagnose(javascript.configure({ dialect: "ts" }), "type A = 1").diagnostics.length, 0);
    assert.equal(diagnose(javascript.configure({ top: "SingleExpression" }), "a;").diagnostics[0].from, 1);
    const mixed = json.configure({
      wrap: parseMixed((node) => (node.name === "String" ? { parser: javascript } : null)),
    });
    assert.match(diagnose(mixed, '["a"]').tree.toString(), /Script/);
    assert.equal(diagnose(mixed, "[1 2]").diagnostics[0].from, 3);
  });

  it("takes no error node for an error: a long chain is valid", () => {
    const chain = Array.from({ length: 400 }, (_, i) => `a_rather_long_variable_name_${i}`).join(" + ");
    assert.match(javascript.configure({ strict: true }).parse(chain).toString(), /⚠/);
    assert.deepEqual(diagnose(javascript, chain).diagnostics, []);
  });

  it("reports very deep nesting as Lezer's limit", () => {
    const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
    assert.deepEqual(diagnose(javascript, nested(2700)).diagnostics, []);
    const { diagnostics } = diagnose(javascript, nested(2900));
    assert.deepEqual(
      diagnostics.map(({ from }) => from),
      [strictStop(javascript, nested(2900))],
    );
    assert.match(diagnostics[0].message, /nesting limit/);
  });

  it("expects exactly the tokens that the real parser takes, on random grammars", () => {
    let compared = 0;
    for (const { text: grammar, parser } of randomGrammars(sized({ small: 15, full: 60 }))) {
      const letters = [...automatonOf(parser).tokens.values()]
        .map(({ sample }) => sample)
        .filter((letter) => /\w/.test(letter));
      for (const prefix of textsUpTo(letters, 3))
        try {
          if (strictStop(parser, `${prefix}?`) !== prefix.length) continue;
          const takes = letters.filter((letter) => strictStop(parser, `${prefix}${letter}?`) > prefix.length);
          const real = [
            ...takes.map((letter) => `"${letter}"`),
            ...(strictStop(parser, prefix) === null ? ["@eof"] : []),
          ];
          assert.deepEqual(
            diagnose(parser, `${prefix}?`).diagnostics[0].expected.sort(),
            real.sort(),
            `${grammar}\n${prefix}`,
          );
          compared++;
        } catch (error) {
          if (!(error instanceof Endless)) throw error;
        }
    }
    assert.ok(compared > sized({ small: 50, full: 200 }));
  });

  it("looks through tokens without text, and hides them", () => {
    const { expected } = diagnose(javascript, "{ a b").diagnostics[0];
    assert.ok(expected.includes('"}"') && expected.includes('";"') && !expected.includes('"if"'));
  });
});

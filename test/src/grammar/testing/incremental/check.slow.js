import assert from "node:assert/strict";
import { assertFinding, check, MODE, MODE_CODE, ROWS, withOptions } from "../../../../support/incremental.js";
import { published } from "../../../../support/grammars.js";
import { testedAt } from "../../../../support/tested.js";
import { checkIncremental } from "#src/grammar/testing/incremental/check.js";

/** The grammar without its context, and a tokenizer that gives `Extra` for a `?` if `condition` holds. */
const NO_CONTEXT = MODE.replace(/@context.*/, "");
const tokenizer = (condition, before = "") => `
  import { ExternalTokenizer } from "@lezer/lr";
  import { Extra } from "./x.terms.js";
  let state;
  export const extras = new ExternalTokenizer((input, stack) => {
    ${before};
    if (input.next == 63 && (${condition})) input.acceptToken(Extra, 1);
  }, { contextual: true });`;
/** Here the mode comes last, and a row ends well before it. */
const MODE_LAST = NO_CONTEXT.replace("Mode Row*", "Row* Mode");

describe("the causes of wrong incremental trees", () => {
  it("lengthens a text that is too short for any reuse", async () => {
    assertFinding(await check(MODE, MODE_CODE, ["+[a ?]"]), /no `hash`/, 4);
  });

  it("cuts down a long text, and keeps its rare parts", async () => {
    const rows = "[a b]\n".repeat(1500);
    assertFinding(
      await check(MODE, MODE_CODE, [`+\n${rows}[a ? b]\n${rows}`], { count: 300 }),
      /no `hash`/,
      4,
    );
  });

  it("tells a weak hash from a context that is not strict", async () => {
    assertFinding(
      await check(MODE, withOptions("hash: () => 7"), [ROWS]),
      /is the same for different contexts/,
      4,
    );
    const lax = withOptions("hash: (on) => +on, strict: false");
    assertFinding(await check(MODE, lax, [ROWS]), /has `strict: false`/, 4);
  });

  it("finds a context that lacks `reuse`", async () => {
    const grammar = MODE.replace("Mode Row*", "Header Row*").replace(
      "Mode {",
      'Header { "(" Mode Word* ")" } Mode {',
    );
    const { tested, findings } = await check(grammar, MODE_CODE, [`(+ a b c) ${"[? b] ".repeat(8)}`]);
    const aboutReuse = findings.filter(({ message }) => message.includes("`reuse`"));
    assertFinding({ tested, findings: aboutReuse }, /though the text is valid.*`reuse` is missing/, 4);
  });

  it("finds a tokenizer that looks far back", async () => {
    const result = await check(NO_CONTEXT, tokenizer("input.peek(-input.pos) == 43"), [ROWS]);
    assertFinding(result, /The tokenizer `extras` looks \d\d characters back/, 5);
  });

  it("finds a tokenizer that looks ahead with `read`, but not one that uses `peek`", async () => {
    const texts = [`[a ? b]\n${"[a b]\n".repeat(8)}+`];
    const reads = tokenizer('input.read(input.pos, input.end).includes("+")');
    assertFinding(await check(MODE_LAST, reads, texts), /`extras` looks \d\d characters ahead/, 5);
    const peeks = tokenizer("input.peek(input.end - input.pos - 1) == 43");
    assert.deepEqual((await check(MODE_LAST, peeks, texts)).findings, []);
  });

  it("finds a tokenizer that reads the text through a private field", async () => {
    const result = await check(NO_CONTEXT, tokenizer('input.input.read(0, 1) == "+"'), [ROWS]);
    assertFinding(result, /`extras` reads the text through private fields/, 5);
  });

  it("finds a tokenizer that keeps state of its own", async () => {
    const grammar = NO_CONTEXT.replace("Mode Row*", "Extra? Mode Row*");
    const code = tokenizer("state", "if (input.pos == 0) state = false; if (input.next == 43) state = true");
    assertFinding(await check(grammar, code, [ROWS]), /`extras` .* keeps state of its own/, 5);
  });

  it("finds an ambiguity whose dynamic precedence is lost in a reused node", async () => {
    const grammar = `@top Doc { Item* }
      Item { Call | Cast }
      Call { Name ~both Arguments ";" }
      Cast[@dynamicPrecedence=1] { Type Types ";" }
      Type { Name ~both }
      Arguments { "(" (Word | Good)* ")" }
      Types { "(" Plain* ")" }
      Plain { Word | Mark }
      Good[@dynamicPrecedence=3] { Mark }
      @skip { " " | "\\n" }
      @tokens { Name { $[A-Z]+ } Word { $[a-z]+ } Mark { "!" } }`;
    const result = await check(grammar, "", ["F (a ! b c d e f g h i j k l m n o p q r s t u v w); G(a);"]);
    assertFinding(result, /an ambiguity in `Call`/, 3);
  });

  it("reports a tokenizer that throws on an edited text", async () => {
    const code = tokenizer("true", 'if (input.next == 91) throw new Error("nested")');
    const { findings } = await check(NO_CONTEXT, code, [ROWS]);
    assert.deepEqual(
      findings.map(({ kind }) => kind),
      ["crash"],
    );
    assert.match(findings[0].message, /extras from \.\/mode\.js threw an error: nested/);
  });

  async function checkPublished(name, text) {
    const tested = await testedAt(published(name));
    const valid = [{ text, parser: tested.parser, file: "x.txt", line: 1 }];
    return checkIncremental(tested, valid, { seed: 1, count: 150 });
  }

  it("finds a token without text that a reused node takes the place of", async () => {
    const findings = await checkPublished("python", `def f(a, b):\n  x${" ".repeat(30)}\n\ndef g():\n  x`);
    assert.match(
      findings.map(({ message }) => message).join(),
      /`indentation` gives `dedent`, a token without text/,
    );
  });

  it("finds nothing in a sound grammar", async () => {
    assert.deepEqual(
      await checkPublished("json", '{"a": [1, 2, {"b": null}], "c": "d e", "f": [[true], []]}'),
      [],
    );
  });
});

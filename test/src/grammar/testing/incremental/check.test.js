import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { TreeFragment } from "@lezer/common";
import { checkIncremental } from "#src/grammar/testing/incremental/check.js";
import { testedOf } from "../../../../support/tested.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const [MODE, MODE_CODE] = [fixture("mode.grammar"), fixture("mode.js").replace("mode.terms", "x.terms")];
const ROWS = `+\n${"[a b]\n".repeat(8)}[a ? b]\n`;

async function check(grammar, code, texts, options) {
  const tested = await testedOf(grammar, { "mode.js": code });
  const valid = texts.map((text) => ({ text, parser: tested.parser, file: "x.txt", line: 1 }));
  const run = () => checkIncremental(tested, valid, { seed: 1, count: 150, ...options });
  return { tested, run, findings: await run() };
}

/** Runs the code in a finding's last note, as its reader would. */
function reproduce({ parser }, { notes }) {
  const code = `${notes.at(-1).block.text}\nreturn { incremental: String(incremental), fresh: String(fresh) };`;
  return new Function("parser", "TreeFragment", code)(parser, TreeFragment);
}

/** Asserts that there is one finding, with this message and line, and that its code shows two different trees. */
function assertFinding({ tested, findings }, message, line) {
  assert.equal(findings.length, 1, findings.map((each) => each.message).join("\n"));
  assert.match(findings[0].message, message);
  assert.equal(findings[0].place.line, line);
  const { incremental, fresh } = reproduce(tested, findings[0]);
  assert.notEqual(incremental, fresh);
}

const withOptions = (options) => MODE_CODE.replace("start: false,", `start: false, ${options},`);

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

describe("checkIncremental", () => {
  it("finds a context without a hash, and says how to reproduce it", async () => {
    const result = await check(MODE, MODE_CODE, [ROWS]);
    assertFinding(result, /lacks an error that a fresh parse finds\. The context `mode` has no `hash`/, 4);
    const [{ kind, severity, example, notes }] = result.findings;
    assert.deepEqual([kind, severity], ["incremental", "warning"]);
    assert.ok(example.length < 60, example);
    assert.match(notes[0].message, /Replace "\+" at offset \d+ with "-"/);
    assert.match(notes[1].block.text, /^- +⚠/m);
    assert.match(notes[1].block.text, /^\+ +Extra/m);
    assert.deepEqual(await result.run(), result.findings);
  });

  it("finds nothing once the context has a hash", async () => {
    assert.deepEqual((await check(MODE, withOptions("hash: (on) => +on"), [ROWS])).findings, []);
  });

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

  it("does nothing without texts or edits", async () => {
    assert.deepEqual((await check(MODE, MODE_CODE, [])).findings, []);
    assert.deepEqual((await check(MODE, MODE_CODE, [ROWS], { count: 0 })).findings, []);
  });
});

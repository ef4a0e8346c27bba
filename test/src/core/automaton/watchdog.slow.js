import assert from "node:assert/strict";
import { LRLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { parseMixed } from "@lezer/common";
import { buildParser } from "@lezer/generator";
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { parseCode, parser as markdown } from "@lezer/markdown";
import { lintState } from "#src/runtime/codemirror/lint.js";
import { diagnose } from "#src/index.js";
import { fastParser } from "#src/runtime/engine/index.js";
import { finish } from "#src/runtime/reading/work.js";
import { folder } from "../../../support/cli.js";
import { servers } from "../../../support/lsp.js";
import { serve } from "../../../support/server.js";

const EOF = '@top Doc { Line* } Line { Word? end } @tokens { Word { $[a-z]+ } end { "\\n" | @eof } }';
const ZERO = `@top Doc { (Word | End)* } @skip { " " }
@external tokens ends from "./zero.js" { End }
@tokens { Word { $[a-z]+ } }`;
const ZERO_CODE = `import { ExternalTokenizer } from "@lezer/lr";
import { End } from "./zero.terms.js";
export const ends = new ExternalTokenizer((input) => { if (input.next < 0) input.acceptToken(End); });`;

/** `token` is the code of the grammar's external tokenizer, and `tracker` gives the options of its context tracker. */
function build(grammar, token, tracker) {
  return buildParser(grammar, {
    warn() {},
    includeNames: true,
    externalTokenizer: (_, terms) =>
      new ExternalTokenizer((input, stack) => token(input, stack, terms), { contextual: true }),
    contextTracker: tracker && ((terms) => new ContextTracker(tracker(terms))),
  });
}

describe("a parse that would never end", () => {
  it("names the token and the place", () => {
    assert.throws(() => diagnose(build(EOF), "a\nb"), {
      message:
        /^The parse would never end: the token `end` is read again and again at the end of the text.*\n.*line 2, column 2\.$/,
    });
  });

  it("names an external token in the middle of the text, whose context changes each time", () => {
    const parser = build(
      `${ZERO} @context count from "./zero.js"`,
      (input, _, { End }) => input.next === 63 && input.acceptToken(End),
      () => ({ start: 0, shift: (count) => count + 1, hash: (count) => count }),
    );
    assert.throws(() => diagnose(parser, "a ?b"), /`End` is read again and again before `\?b`/);
  });

  it("gives a token's number if the parser has no names", () => {
    assert.throws(
      () => diagnose(Object.assign(build(EOF), { termNames: null }), "a"),
      /the token number \d+ is read/,
    );
  });

  for (const [how, rules] of [
    ["in place", '@precedence { p } @top T { A ";" } A { B | "x" } B { A !p }'],
    ["with a new stack in each round", '@top T { A ~m ";" } A { B | "x" } B { A ~m }'],
  ])
    it(`names rules that are reduced ${how}`, () => {
      assert.throws(
        () => diagnose(build(rules), "x;"),
        /the rules `A` and `B` are reduced again and again before `;`/,
      );
    });

  it("is stopped inside a tokenizer's `canShift`", () => {
    const parser = build(
      '@precedence { p } @top T { A End } A { B | "x" } B { A !p } @external tokens t from "./t.js" { End }',
      (input, stack, { End }) => stack.canShift(End) && input.acceptToken(End),
    );
    assert.throws(() => diagnose(parser, "x"), /the rules `A` and `B` are reduced/);
  });

  it("is stopped in the trial of a repair", () => {
    assert.throws(
      () => diagnose(build(EOF), "a\n?b"),
      /`end`[^]*looking past the syntax error at line 2, column 1/,
    );
  });

  it("is stopped in the recovered tree", () => {
    const diagnosis = diagnose(build(EOF), "?a?a\n".repeat(200), { maxErrors: 1 });
    assert.equal(diagnosis.diagnostics.length, 1);
    assert.throws(() => diagnosis.tree, /the token `end`/);
  });

  it("is stopped in an embedded language", () => {
    const inner = build(EOF);
    const host = buildParser("@top Host { Code } @tokens { Code { $[a-z]+ } }").configure({
      wrap: parseMixed(({ name }) => (name === "Code" ? { parser: inner } : null)),
    });
    assert.throws(() => diagnose(host, "a").tree, /the token `end`/);
    const fenced = markdown.configure(parseCode({ codeParser: () => inner }));
    assert.throws(() => diagnose(fenced, "```x\na\n```", { nested: true }), /the token `end`/);
  });

  // The texts below are long enough for the engine to take over.
  const LINES = "abc\n".repeat(300);

  it("is stopped in a fast parser", () => {
    const parser = fastParser(build(EOF));
    assert.throws(() => diagnose(parser, `${LINES}b`), /the token `end`[^]*line 301, column 2/);
    const diagnosis = diagnose(parser, "?a?a\n".repeat(200) + LINES, { maxErrors: 1 });
    assert.throws(() => diagnosis.tree, /the token `end`/);
  });

  it("is stopped inside a tokenizer's `canShift` in a fast parser", () => {
    const parser = build(
      '@precedence { p } @top T { "-"* A End } A { B | "x" } B { A !p } @external tokens t from "./t.js" { End }',
      (input, stack, { End }) => stack.canShift(End) && input.acceptToken(End),
    );
    assert.throws(() => diagnose(fastParser(parser), `${"-".repeat(1000)}x`), /the rules `A` and `B`/);
  });

  it("is stopped in a fast parser inside `parseMixed`", () => {
    const inner = fastParser(build(EOF));
    const host = buildParser("@top Host { Code } @tokens { Code { _+ } }").configure({
      wrap: parseMixed(({ name }) => (name === "Code" ? { parser: inner } : null)),
    });
    for (const outer of [host, fastParser(host)])
      assert.throws(() => diagnose(outer, LINES).tree, /the token `end`/);
    const fenced = markdown.configure(parseCode({ codeParser: () => inner }));
    assert.throws(() => diagnose(fenced, `~~~x\n${LINES}~~~`, { nested: true }), /the token `end`/);
  });

  it("is stopped in the editor's linter", () => {
    const extensions = LRLanguage.define({ parser: build(EOF) });
    // CodeMirror's own parse is not ours to stop, but it does not get to the end of a long text at once.
    const state = EditorState.create({ doc: "a\n".repeat(5000), extensions });
    assert.throws(() => finish(lintState(state)), /the token `end`/);
  });

  const startLanguageServer = servers();

  it("is shown by the page and by a language server", async () => {
    const files = { "eof.grammar": EOF, "eof.messages": "" };
    const page = await serve(["eof.grammar"], folder(files).dir);
    const { error } = await page.call("text", { text: "a", top: "Doc", dialect: "" }).finally(page.stop);
    assert.match(error, /^The parse would never end: the token `end`/);

    const server = await startLanguageServer(files, ["eof.grammar"]);
    server.open("a.txt", "a");
    await server.diagnostics("a.txt", (all) =>
      all.some(({ message }) => message.includes("the token `end`")),
    );
  });

  it("is an error of the commands, without a stack trace", () => {
    const work = folder({
      "eof.grammar": EOF,
      "eof.messages": 'Doc: Word Word\n@test "a"\n\nText.\n',
      "zero.grammar": ZERO,
      "zero.js": ZERO_CODE,
    });
    for (const [args, input, token] of [
      [["parse", "eof.grammar"], "a\nb", "end"],
      [["parse", "zero.grammar", "--tree"], "a b", "End"],
      [["interpret", "eof.grammar", "--text"], "a\n", "end"],
      [["check-errors", "eof.grammar"], "", "end"],
    ]) {
      const { status, stdout, stderr } = work.run(args, { input });
      assert.ok(
        status > 0 && (stdout + stderr).includes(`never end: the token \`${token}\``),
        stdout + stderr,
      );
    }
  });
});

describe("a long parse at one position", () => {
  const dedents = (rules) =>
    build(
      `${rules} @external tokens t from "./t.js" { Dedent } @context depth from "./t.js" @tokens { Indent { ">" } }`,
      (input, stack, { Dedent }) => input.next < 0 && stack.context > 0 && input.acceptToken(Dedent),
      ({ Indent, Dedent }) => ({
        start: 0,
        shift: (depth, term) => depth + (term === Indent) - (term === Dedent),
        hash: (depth) => depth,
      }),
    );

  it("may close deep nesting with tokens without text", () => {
    const parser = dedents('@top T { block } block { "x" | Indent block Dedent }');
    assert.deepEqual(diagnose(parser, `${">".repeat(2500)}x`).diagnostics, []);
  });

  it("may repeat such a token in a flat list", () => {
    const { diagnostics, tree } = diagnose(dedents("@top T { (Indent | Dedent)* }"), ">".repeat(60_000));
    assert.deepEqual([diagnostics, tree.topNode.getChildren("Dedent").length], [[], 60_000]);
  });

  it("may take more reductions than any limit, as long as the stack shrinks", () => {
    const chain = Array.from({ length: 80 }, (_, i) => `R${i} { R${i + 1} | "${i};" }`).join(" ");
    const parser = build(`@top T { R0 } ${chain} R80 { "-" R0 | "x" }`);
    assert.deepEqual(diagnose(parser, `${"-".repeat(2500)}x`).diagnostics, []);
  });
});

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { LRLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { lezer } from "lezer-workbench/rollup";
import { installedFolder } from "../../support/installed.js";
import { BREAK_MESSAGE, breakInLoop, LOOPS } from "../../support/loops.js";
import { folder } from "../../support/warm-cli.js";

const MESSAGES = "@node BadNumber\n@code N1\n\n$found starts with a zero.\n";
const FILES = {
  "x.grammar": LOOPS,
  "rules/loop.ts": `export ${breakInLoop}`.replace("(tree)", "(tree: any)"),
  "rules/all.ts": 'import { breakInLoop } from "./loop";\nexport default [breakInLoop];',
  "throws.ts": `import { breakInLoop } from "./rules/loop";
function broken(): never {
  throw new Error("Oops.");
}
export default [broken, breakInLoop];`,
  "good.x": "while (a) { break; }\n",
  "break.x": "a = 1;\nbreak;\n",
  "zero.x": "a = 01;\n",
};
const CHECKS = ["--checks", "rules/all.ts"];

describe("parse --checks", () => {
  const parse = (args, files, input) =>
    folder({ ...FILES, ...files }).run(["parse", "x.grammar", ...args], { input });

  it("prints findings like other errors, in each format", () => {
    assert.deepEqual(parse(["good.x", ...CHECKS]), { status: 0, stdout: "", stderr: "" });
    const { status, stdout } = parse(["break.x", ...CHECKS]);
    assert.deepEqual(
      [status, stdout.trimEnd()],
      [1, `break.x:2:1: error: ${BREAK_MESSAGE}\n 2 | break;\n   | ^^^^^^`],
    );
    assert.match(
      parse(["break.x", ...CHECKS, "--format", "github"]).stdout,
      /^::error file=break.x,line=2,col=1,/,
    );
    const [{ diagnostics }] = JSON.parse(
      parse(["break.x", ...CHECKS, "--format", "json", "--explain"]).stdout,
    );
    assert.deepEqual(
      diagnostics.map(({ from, message, explanation }) => [from, message, explanation]),
      [[7, BREAK_MESSAGE, []]],
    );
  });

  it("says where a check has thrown, runs the others, and exits with status 2", () => {
    const { status, stdout } = parse(["break.x", "--checks", "throws.ts"]);
    assert.equal(status, 2);
    assert.match(
      stdout,
      /error\[check-failed\]: Check 1 \(`broken`\) threw an error: Oops\. \(at throws.ts:3:9\)/,
    );
    assert.ok(stdout.includes(BREAK_MESSAGE));
  });

  it("takes CommonJS, and gives a module the grammar's terms", () => {
    const files = {
      "terms.js": `import { Break } from "./x.grammar.terms";
        export default [(tree) => (tree.topNode.lastChild.type.id === Break ? [{ from: 0, to: 1, message: "Hit." }] : [])];`,
      "common.cjs": 'module.exports = [() => [{ from: 0, to: 1, message: "Hit." }]];',
    };
    for (const file of Object.keys(files))
      assert.match(parse(["break.x", "--checks", file], files).stdout, /Hit\./);
  });

  it("refuses a file that gives no list of checks", () => {
    for (const [code, words] of [
      [undefined, /Cannot find the file c.ts/],
      ["export const checks = [];", /c.ts: The default export must be a list of functions/],
      ["export default () => [];", /c.ts: The default export must be a list of functions/],
      ["export default [", /c.ts:1:17: Unexpected end of file/],
      ['throw new Error("Early.");', /Loading c.ts threw an error: Early\. \(at c.ts:1:7\)/],
    ]) {
      const { status, stderr } = parse(["good.x", "--checks", "c.ts"], code && { "c.ts": code });
      assert.equal(status, 2);
      assert.match(stderr, words);
    }
  });

  it("lets a check forbid CRLF line ends that the grammar takes", () => {
    const code = String.raw`export default [(_, text) => (text.includes("\r") ? [{ from: 6, to: 7, message: "CR." }] : [])];`;
    const { stdout, stderr } = parse(["--checks", "c.js"], { "c.js": code }, "a = 1;\r\n");
    assert.deepEqual([stdout.includes("CR."), stderr], [true, ""]);
  });
});

describe("test --checks", () => {
  function test(args, files) {
    const { status, stdout } = folder({ ...FILES, ...files }).run([
      "test",
      "x.grammar",
      "--format",
      "json",
      ...args,
    ]);
    return { status, ...JSON.parse(stdout) };
  }
  const briefly = ({ kind, file, line, count }) => [kind, file, line, count];

  it("fails for valid files with a finding, in one group", () => {
    const { status, problems, valid } = test([...CHECKS, "--valid", "good.x", "break.x", "two.x"], {
      "two.x": "break; break;",
    });
    assert.deepEqual([status, valid.accepted, valid.refused], [1, 1, 2]);
    assert.deepEqual(problems.map(briefly), [["refused", "break.x", 2, 2]]);
    assert.equal(problems[0].message, BREAK_MESSAGE);
  });

  it("counts an invalid file with a finding as refused", () => {
    const { status, invalid } = test([...CHECKS, "--invalid", "break.x"]);
    assert.deepEqual([status, invalid.refused], [0, 1]);
    assert.equal(test(["--invalid", "break.x"]).status, 1);
  });

  it("does not count a failed check as a refusal", () => {
    const { status, problems, invalid } = test(["--checks", "throws.ts", "--invalid", "good.x"]);
    assert.deepEqual([status, invalid.refused, invalid.crashed], [1, 0, 1]);
    assert.deepEqual(problems.map(briefly), [["crash", "good.x", 1, 1]]);
  });

  it("treats a node that @node marks in the same way", () => {
    const files = { "x.messages": MESSAGES };
    assert.deepEqual(test(["--valid", "zero.x"], files).problems.map(briefly), [["refused", "zero.x", 1, 1]]);
    assert.equal(test(["--invalid", "zero.x"], files).status, 0);
  });
});

describe("a node that @node marks", () => {
  const work = () => folder({ ...FILES, "x.messages": MESSAGES });

  it("has no explanation, and leaves those of the syntax errors in place", () => {
    const input = "a = 01;\nb = ;\nc = 02;";
    const { stdout } = work().run(["parse", "x.grammar", "--explain", "--format", "json"], { input });
    assert.deepEqual(
      JSON.parse(stdout)[0].diagnostics.map(({ code, explanation }) => [code, explanation.length > 0]),
      [
        ["N1", false],
        [undefined, true],
        ["N1", false],
      ],
    );
  });

  it("makes `parse` and `test` read CRLF as line feeds only if the carriage return is that node", () => {
    const withLineEnd = (end) =>
      folder({
        "x.grammar": `@top T { (Word | Junk | ${end})* } @tokens { Word { $[a-z]+ } Junk { $[?${end === '"\\n"' ? "\\r" : ""}] } }`,
        "x.messages": "@node Junk\n\nJunk.\n",
        "good.x": "a\r\nb",
        "bad.x": "a\r\n?",
      });
    for (const args of [
      ["parse", "x.grammar", "good.x"],
      ["test", "x.grammar", "--valid", "good.x"],
    ]) {
      const { status, stdout, stderr } = withLineEnd('"\\n"').run(args);
      assert.deepEqual([status, /read as line feeds/.test(stdout + stderr)], [0, true]);
    }
    const { stdout, stderr } = withLineEnd('"\\r\\n"').run(["parse", "x.grammar", "bad.x"]);
    assert.deepEqual([stdout.split("\n")[0], stderr], ["bad.x:2:1: error: Junk.", ""]);
  });

  it("satisfies a @test of its entry", () => {
    const failedTests = (text) => {
      const messages = MESSAGES.replace("@code", `@test "${text}"\n@code`);
      const { stdout } = folder({ ...FILES, "x.messages": messages }).run([
        "check-errors",
        "x.grammar",
        "--format",
        "json",
      ]);
      return JSON.parse(stdout).problems.filter(({ kind }) => kind === "test").length;
    };
    assert.deepEqual([failedTests("a = 01;"), failedTests("a = 1;")], [0, 1]);
  });

  it("is rejected by the interpreter, without an error state", () => {
    const { stdout } = work().run(["interpret", "x.grammar", "--text"], { input: "a = 01;\n" });
    assert.equal(stdout, "REJECT at column 5: `01` starts with a zero.\n");
  });

  it("reaches the lazy linter through the parser of `build`, though a function imports the messages", async () => {
    const installed = installedFolder();
    installed.write("x.grammar", LOOPS);
    installed.write("x.messages", MESSAGES);
    assert.equal(installed.run(["build", "x.grammar", "--out", "out"]).status, 0);
    const built = (name) => import(pathToFileURL(installed.path(`out/${name}.js`)));
    const { syntaxLinter } = await import(`${import.meta.resolve("lezer-workbench/codemirror/lazy")}?built`);
    const linter = syntaxLinter({ messages: async () => (await built("messages")).messages });
    const language = LRLanguage.define({ parser: (await built("parser")).parser });
    const { source } = linter.flat(Infinity).find(({ value }) => value?.source).value;
    const found = await source({
      state: EditorState.create({ doc: "a = 01;", extensions: [linter, language] }),
    });
    assert.deepEqual(
      found.map(({ message }) => message),
      ["`01` starts with a zero."],
    );
  });

  it("makes the plugin mark the parser, which it does not do otherwise", async () => {
    const context = { addWatchFile() {}, warn() {} };
    const isMarked = async ({ path }) =>
      (await lezer().load.call(context, path("x.grammar"))).includes("parser.hasNodeMessages = true");
    assert.deepEqual([await isMarked(work()), await isMarked(folder(FILES))], [true, false]);
  });
});

import assert from "node:assert/strict";
import { folder as processFolder } from "../../support/cli.js";
import { folder } from "../../support/warm-cli.js";
import { watching } from "../../support/watching.js";

const GRAMMAR = `@top List { item* }
item {
  Number |
  Pair { "(" item item ")" } |
  Flag { "!" }
}
@skip { space }
@tokens { Number { @digit+ } space { $[ \\n]+ } }
`;
const CASES = "# A pair\n\n(1 2)\n\n==> List(Pair(Number, Number))\n\n# A number\n\n7\n\n==> List(Number)\n";

const project = (files, make = folder) => make({ "g.grammar": GRAMMAR, ...files });

function report(work, ...args) {
  const { status, stdout } = work.run(["test", "g.grammar", ...args, "--format", "json"]);
  return { status, ...JSON.parse(stdout) };
}

const brief = (findings) => findings.map(({ kind, file, line, count }) => [kind, file, line, count]);

describe("test", () => {
  it("runs the test folder, and lists what no text uses", () => {
    const work = project({ "test/a.txt": CASES, "test/valid/a.list": "1 2", "test/invalid/a.list": "(1)" });
    const { status, cases, problems, warnings, coverage, valid, invalid } = report(work);
    assert.deepEqual([status, cases, problems, warnings], [0, { passed: 2, failed: 0 }, [], []]);
    assert.deepEqual([valid.accepted, invalid.refused], [1, 1]);
    assert.deepEqual(coverage.missing, [{ line: 5, alternative: 'Flag { "!" }', example: "!" }]);

    const strict = report(work, "--min-coverage", "100");
    assert.deepEqual([strict.status, brief(strict.problems)], [1, [["coverage", "g.grammar", 5, 1]]]);
  });

  it("reports each kind of wrong file, and goes on after one that it cannot read", () => {
    const work = project({
      "ok/1.list": Buffer.from([0x31, 0xff, 0x32]),
      "ok/2.list": "1\n(2 3 4)",
      "ok/3.list": "(5 6 7 8)",
      "ok/4.list": "1\r\n2\r\n",
      "bad/1.list": "1",
    });
    const { status, problems, warnings } = report(work, "--valid", "ok", "--invalid", "bad/*.list");
    assert.equal(status, 1);
    assert.deepEqual(brief(problems), [
      ["refused", "ok/2.list", 2, 2],
      ["unreadable", "ok/1.list", 1, 1],
      ["accepted", "bad/1.list", 1, 1],
    ]);
    assert.deepEqual(brief(warnings), [["refused", "ok/4.list", 1, 1]]);
    assert.match(warnings[0].message, /CRLF/);
  });

  it("annotates a failing case for GitHub, and runs only the cases of --grep", () => {
    const work = project({ "test/a.txt": CASES.replace("List(Number)", "List(Flag)") });
    const { status, stdout } = work.run(["test", "g.grammar", "--format", "github"]);
    assert.equal(status, 1);
    assert.match(stdout, /^::error file=test\/a.txt,line=7,title=tree::The case "A number" .*%0A.*Flag/m);
    assert.deepEqual(report(work, "--grep", "pair").cases, { passed: 1, failed: 0 });
    assert.match(
      work.run(["test", "g.grammar", "--grep", "nothing"]).stderr,
      /No case has a name that matches/,
    );
  });

  it("records a new error node only with --yes", () => {
    const broken = "# Broken\n\n(1\n\n==>\n";
    const work = project({ "test/a.txt": broken });
    const refused = work.run(["test", "g.grammar", "--update"]);
    assert.deepEqual([refused.status, work.read("test/a.txt")], [1, broken]);
    assert.match(refused.stderr, /--yes records it/);
    assert.equal(work.run(["test", "g.grammar", "--update", "--yes"]).status, 0);
    assert.match(work.read("test/a.txt"), /⚠/);
  });

  it("says that named files replace the test folder, and suggests the extension of the accepted files", () => {
    const work = project({ "test/a.txt": CASES, "ok/1.list": "1", "ok/1.json": "{}", "ok/2.json": "[]" });
    const { stderr } = work.run(["test", "g.grammar", "--valid", "ok"]);
    assert.match(stderr, /The cases in test are not run/);
    assert.match(stderr, /2 refused files without the extension \.list/);
  });

  it("names a carriage return that the grammar does not allow", () => {
    const work = project({ "test/a.txt": "# Two\r\n1\r\n2\r\n==> List(Number, Number)", "a.list": "1\r2" });
    assert.match(work.run(["test", "g.grammar"]).stdout, /ends with a carriage return/);
    assert.match(report(work, "--valid", "a.list").problems[0].message, /but found a carriage return/);
  });

  it("does not pass with nothing to test", () => {
    const { status, stderr } = project().run(["test", "g.grammar"]);
    assert.equal(status, 2);
    assert.match(stderr, /There are no tests/);
  });

  it("leaves out a file that the reference refuses too, and gives the same report for the same seed", () => {
    const work = project(
      {
        "a.list": "(1 2) ?",
        "b.list": "(1 2)",
        "ref.mjs": "export default (text) => /^([\\d \\n]|\\( *\\d+ +\\d+ *\\))*$/.test(text);",
      },
      processFolder,
    );
    const args = ["--valid", "*.list", "--reference-module", "ref.mjs", "--samples", "200", "--seed", "5"];
    const first = report(work, ...args);
    assert.deepEqual([first.status, first.problems, first.valid.refusedByBoth], [0, [], 1]);
    assert.ok(first.warnings.some(({ kind, example }) => kind === "accepted" && example === "!"));
    assert.deepEqual(report(work, ...args), first);
  });

  it("does not take a reference that cannot run for a verdict", () => {
    const work = project({ "a.list": "?", "ref.mjs": "throw new Error('no licence');" }, processFolder);
    const { status, problems } = report(work, "--valid", "a.list", "--reference-module", "ref.mjs");
    assert.equal(status, 2);
    assert.deepEqual(
      problems.map(({ kind }) => kind),
      ["refused", "reference"],
    );
  });

  describe("with an external tokenizer", () => {
    const grammar = `@top T { (Text | Zed)* }
      @external tokens texts from "./t.js" { Text }
      @tokens { Zed { "z" } }`;
    const tokenizer = (condition) => `import { ExternalTokenizer } from "@lezer/lr";
      import { Text } from "./g.grammar.terms";
      export const texts = new ExternalTokenizer((input) => {
        if (input.next !== 60) return;
        while (${condition}) input.advance();
        if (input.next === 62) input.acceptToken(Text, 1);
      });`;

    it("gives an old grammar its own term ids, wherever it lies", () => {
      const old = grammar.replace("{ Text }", "{ Unused, Text }").replace("Zed)*", "Zed)* | Unused");
      const work = folder({
        "g.grammar": grammar,
        "t.js": tokenizer("input.next !== 62 && input.next >= 0"),
        "old.grammar": old,
        "elsewhere/old.grammar": old,
        "test/valid/a": "<a>z<b>",
      });
      for (const path of ["old.grammar", "elsewhere/old.grammar"]) {
        const { problems, warnings } = report(work, "--against", path, "--samples", "200");
        assert.deepEqual([...problems, ...warnings], []);
      }
    });

    it("stops a tokenizer that reads past the end of the text for ever", () => {
      const work = folder({
        "g.grammar": grammar,
        "t.js": tokenizer("input.next !== 62"),
        a: "<a",
        b: "<a>",
      });
      const { problems, valid } = report(work, "--valid", "a", "b");
      assert.deepEqual([problems[0].kind, valid.crashed, valid.accepted], ["crash", 1, 1]);
      assert.match(problems[0].message, /texts from .\/t.js .* keeps reading at the end of the text/);
    });
  });

  it("runs again under --watch when a file is added to the test folder", async () => {
    const work = project({ "test/a.txt": CASES }, processFolder);
    const watcher = watching(work, ["test", "g.grammar"]);
    try {
      assert.match(await watcher.next(), /Cases: 2 passed\./);
      work.write("test/b.txt", CASES);
      assert.match(await watcher.next(), /Cases: 4 passed\./);
    } finally {
      await watcher.stop();
    }
  });
});

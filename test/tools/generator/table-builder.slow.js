import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readGenerator } from "#tools/generator/seam.js";
import { BINARY, folder, ROOT } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { installWithout } from "../../support/installation.js";

/** Only a generator that is loaded as it is goes through `require`, where this can change what it does. */
const meddling = (change) => `
const generator = require(${JSON.stringify(readGenerator().path)}), build = generator.buildParserFile;
generator.buildParserFile = (...args) => { const files = build(...args); ${change}; return files; };`;

describe("the choice of builder", () => {
  const work = folder({ "x.grammar": LIST, "mark.cjs": meddling('files.parser += "// plain"') });
  const marked = { NODE_OPTIONS: `--require ${JSON.stringify(work.path("mark.cjs"))}` };

  for (const [flags, LEZER_WORKBENCH_PLAIN, isPlain] of [
    [[], "", false],
    [[], "0", false],
    [[], "1", true],
    [["--plain"], "", true],
    [["--no-plain"], "1", false],
  ])
    it(`is ${isPlain ? "plain" : "fast"} with [${flags}] and LEZER_WORKBENCH_PLAIN=${LEZER_WORKBENCH_PLAIN}`, () => {
      const { stdout, stderr } = work.run(["generate", "x.grammar", ...flags], {
        env: { ...marked, LEZER_WORKBENCH_PLAIN },
      });
      assert.deepEqual([stdout.includes("// plain"), stderr], [isPlain, ""]);
    });

  it("fails --verify where the two differ, and writes nothing", () => {
    const { status, stderr } = spawnSync(
      process.execPath,
      [BINARY, "generate", "x.grammar", "--verify", "-o", "p"],
      {
        cwd: work.dir,
        env: { ...process.env, ...marked },
        encoding: "utf8",
      },
    );
    assert.match(stderr, /differ on x.grammar: the parsers are not the same/);
    assert.deepEqual([status, existsSync(work.path("p.js"))], [1, false]);
  });
});

describe("a generator that the seam does not know", () => {
  let work, source, before;
  const run = (args, env) =>
    work.run(args, {
      binary: work.path("dist/tools/cli/main.js"),
      env: { LEZER_WORKBENCH_CACHE: "cache", ...env },
    });
  beforeEach(() => {
    work = installWithout("@lezer/generator");
    work.write("x.grammar", LIST);
    cpSync(join(ROOT, "node_modules/@lezer/generator"), work.path("node_modules/@lezer/generator"), {
      recursive: true,
    });
    source = work.path("node_modules/@lezer/generator/dist/index.cjs");
    appendFileSync(source, "// A later release.\n");
    before = readFileSync(source);
  });

  for (const command of ["generate", "list-errors"])
    it(`runs as it is for ${command}, with one warning`, () => {
      const { status, stdout, stderr } = run([command, "x.grammar"]);
      assert.deepEqual([status, stdout], [0, work.run([command, "x.grammar"]).stdout]);
      assert.match(stderr, /^warning: .*index.cjs is not a release of @lezer\/generator that .*\n$/);
      assert.deepEqual(readFileSync(source), before);
    });

  it("gets no warning where it is asked for", () =>
    assert.equal(run(["generate", "x.grammar"], { LEZER_WORKBENCH_PLAIN: "1" }).stderr, ""));

  it("has its conflicts shown in its own words, at their rule", () => {
    work.write("x.grammar", '@top T { e }\n// e { }\ne { "n" | e "+" e }');
    const [built, checked] = ["generate", "check-grammar"].map((command) => run([command, "x.grammar"]));
    assert.match(
      built.stderr,
      /x.grammar:3:1: shift\/reduce conflict between\n[^]*give the choices a precedence/,
    );
    assert.match(checked.stdout, /^x.grammar:3:1: error: shift\/reduce conflict between/);
    assert.deepEqual([built.status, checked.status], [2, 1]);
  });

  it("has nothing to verify", () => {
    const { status, stderr } = run(["generate", "x.grammar", "--verify"]);
    assert.equal(status, 2);
    assert.match(stderr, /nothing to verify/);
  });
});

import assert from "node:assert/strict";
import { join } from "node:path";
import { parser as json } from "@lezer/json";
import { parser as python } from "@lezer/python";
import { readMistakeSet } from "#tools/bench/mistake-sets.js";
import { comparedTokens, tokenDistance } from "#tools/bench/mistake-tokens.js";
import { mistakeFigures, scoreMistake } from "#tools/bench/mistakes.js";
import { UserError } from "#tools/user-error.js";
import { folder, ROOT, run } from "../../support/cli.js";

const PYTHON = { packageName: "@lezer/python", parser: python };
const score = (broken, fixed) => scoreMistake(PYTHON, { broken, fixed });
const jsonLines = (...cases) => cases.map((each) => `${JSON.stringify(each)}\n`).join("");

describe("the benchmark's scorer of people's own mistakes", () => {
  it("compares names, numbers and strings by their kind, and ignores comments", () => {
    const distance = (a, b) => tokenDistance(comparedTokens(PYTHON, a), comparedTokens(PYTHON, b));
    assert.equal(distance("a = f(1, 'x') # (", 'b = g(2.5, r"""y\n""")'), 0);
    assert.equal(distance("if a == 1", "while a = 1"), 2);
    assert.equal(distance("a b", "(a, b)"), 3);
    assert.equal(distance("a ** b", ""), 3);
  });

  it("scores a repair that is the writer's fix", () => {
    assert.deepEqual(score("x = 1\nprint(a b)\n", "x = 1\nprint(a, b)\n"), {
      changedTokens: 1,
      firstIsRight: true,
      anyIsRight: true,
      lineIsRight: true,
      cpythonLineIsRight: undefined,
      isReportedOnce: true,
      dropsWord: false,
    });
  });

  it("scores a repair that parses as wrong if the writer did something else", () => {
    const { firstIsRight, anyIsRight, lineIsRight } = score("x = 1\n\nf(a b)\n", "x = -1\n\nf(a, b)\n");
    assert.deepEqual([firstIsRight, anyIsRight, lineIsRight], [false, false, false]);
  });

  it("counts a dropped word only if the writer kept it", () => {
    assert.equal(score("var total = 1\n", "var, total = 1\n").dropsWord, true);
    assert.equal(score("var total = 1\n", "total = -1\n").dropsWord, false);
  });

  it("leaves out a case that has no error, no valid fix or no changed token", () => {
    assert.equal(score("a\n", "a + 1\n"), undefined);
    assert.equal(score("f(a b\n", "f(a, b\n"), undefined);
    assert.equal(score("a\n  b\n", "a\nb\n"), undefined);
  });

  it("scores a language that has no tokenizer of its own", () => {
    const set = { packageName: "@lezer/json", parser: json };
    assert.equal(scoreMistake(set, { broken: "[1 2]", fixed: "[1, 3]" }).firstIsRight, true);
  });

  it("prints a row for each size of mistake", () => {
    const work = folder({
      "cases.jsonl": jsonLines(
        { broken: "print(a b)\n", fixed: "print(a, b)\n", cpythonLine: 1 },
        { broken: "print(a b)\n", fixed: "print(a[b])\n", cpythonLine: 2 },
        { broken: "a\n", fixed: "a\n" },
      ),
    });
    const { status, stdout } = run(["mistakes", "@lezer/python=cases.jsonl"], {
      binary: join(ROOT, "dist/tools/bench/main.js"),
      env: { INIT_CWD: work.dir },
    });
    assert.equal(status, 0);
    assert.deepEqual(stdout.match(/(?<=^\| @lezer\/python: ).*(?= \|$)/gm), [
      "one token (1) | first repair 100.0%; any repair 100.0%; line 100.0%; CPython's line 100.0%; reported once 100.0%; drops a word 0.0%",
      "two tokens (1) | first repair 0.0%; any repair 0.0%; line 100.0%; CPython's line 0.0%; reported once 100.0%; drops a word 0.0%",
      "all (2) | first repair 50.0%; any repair 50.0%; line 100.0%; CPython's line 50.0%; reported once 100.0%; drops a word 0.0%",
      "cannot be scored | 1 of 3",
    ]);
  });

  it("reports a missing file without a stack trace", () => {
    const { status, stdout, stderr } = run(["mistakes", `@lezer/python=${folder().path("none.jsonl")}`], {
      binary: join(ROOT, "dist/tools/bench/main.js"),
    });
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /^error: Cannot read .*none\.jsonl: there is no such file/);
  });

  it("says what is wrong with a file or a package", async () => {
    const good = jsonLines({ broken: "f(", fixed: "f()" });
    for (const [packageName, content, message] of [
      ["@lezer/python", `${good}\n{"broken":`, /cases\.jsonl:3: This line is not valid JSON/],
      ["@lezer/python", "null", /cases\.jsonl:1: This line needs an object with the strings/],
      ["@lezer/python", '{"broken": "a", "fixed": 1}', /cases\.jsonl:1: This line needs an object/],
      ["@lezer/python", "\n", /cases\.jsonl is empty/],
      ["@lezer/json", good, /No case in .*cases\.jsonl can be scored/],
      ["./no-such-package.js", good, /Cannot import/],
      ["@lezer/common", good, /exports no LR parser/],
      ["", good, /Expected PACKAGE=FILE/],
    ]) {
      const path = folder({ "cases.jsonl": content }).path("cases.jsonl");
      await assert.rejects(
        async () => [...mistakeFigures([await readMistakeSet(`${packageName}=${path}`)])],
        (error) => error instanceof UserError && message.test(error.message),
      );
    }
  });
});

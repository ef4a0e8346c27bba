import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileTests } from "@lezer/generator/test";
import { plainParser } from "../../support/checking.js";
import { folder } from "../../support/cli.js";
import { serve } from "../../support/server.js";

const GRAMMAR = String.raw`@top Words { (Word | Hash | Break)* } @top Number { Digits } @dialects { numbers }
@skip { " " }
@tokens { Word { $[a-z]+ } Hash { "#" } Break { "\n" } Digits[@dialect=numbers] { @digit+ } }`;
const CASES = join("test", "cases.txt");

describe("the server's tree cases", () => {
  let work, server;
  before(async () => {
    work = folder({ "x.grammar": GRAMMAR });
    server = await serve(["x.grammar"], work.dir);
  });
  beforeEach(() => rmSync(work.path("test"), { recursive: true, force: true }));
  after(() => server.stop());

  async function save(fields) {
    const { fingerprint } = await server.call("overview");
    const usual = { name: "New", text: "a b", top: "Words", dialect: "", file: CASES };
    return server.call("saveCase", { fingerprint, ...usual, ...fields });
  }
  async function casesWhen(holds) {
    for (; ; await sleep(20)) {
      const report = await server.call("cases");
      if (holds(report)) return report;
    }
  }

  it("creates the test folder, and saves cases that Lezer's own runner passes", async () => {
    assert.deepEqual(await save({ text: " a b " }), { line: 1 });
    assert.deepEqual(await save({ name: "Digits", text: "12", top: "Number", dialect: "numbers" }), {
      line: 9,
    });
    assert.ok((await save({ name: "Hash", text: "a\n# b" })).line);
    const tests = fileTests(work.read(CASES), CASES);
    assert.deepEqual(
      tests.map(({ text, config }) => [text, config]),
      [
        ["a b", null],
        ["12", { top: "Number", dialect: "numbers" }],
        ["a\n# b", null],
      ],
    );
    for (const test of tests) test.run(plainParser(GRAMMAR));
    await casesWhen(({ passed }) => passed === 3);
  });

  it("keeps the bytes, the encoding and the line ends of a file", async () => {
    const old = "\ufeff#  Old \r\na\r\n====>\r\nWords( Word )";
    work.write(CASES, old);
    assert.match((await save({ text: "a\nb" })).error, /another tree with the line ends/);
    assert.deepEqual(await save({}), { line: 6 });
    assert.equal(work.read(CASES), `${old}\r\n\r\n# New\r\n\r\na b\r\n\r\n==>\r\n\r\nWords(Word, Word)\r\n`);
    assert.match((await save({})).error, /already has a case named "New"/);
  });

  it("records an error node only in the tree that was confirmed", async () => {
    const { unconfirmed } = await save({ text: "a !" });
    assert.match(unconfirmed, /⚠/);
    assert.ok((await save({ text: "a b !", confirmed: unconfirmed })).unconfirmed);
    assert.equal(existsSync(work.path("test")), false);
    assert.deepEqual(await save({ text: "a !", confirmed: unconfirmed }), { line: 1 });
  });

  it("refuses what a case cannot hold, and any file that it does not offer", async () => {
    const refusals = [
      [{ text: "a\n==> b" }, /cannot contain `==>`/],
      [{ text: "a\n" }, /white space at both ends/],
      [{ text: "a \ud800" }, /would not be read back/],
      [{ name: " " }, /name of one line/],
      [{ name: 'A {"top": "Number"}' }, /braces/],
      [{ top: "Other" }, /top rules/],
      [{ fingerprint: "old" }, /grammar has changed/],
      ...["x.grammar", "test/../other.txt", "test/other.txt", null].map((file) => [{ file }, /in the list/]),
    ];
    for (const [fields, reason] of refusals) assert.match((await save(fields)).error, reason);
    assert.equal(existsSync(work.path("test")), false);

    work.write(CASES, "Some notes");
    assert.match((await save({})).error, /does not start with a case/);
    assert.equal(work.read(CASES), "Some notes");
  });

  it("lists the failing cases, and follows the case files and the grammar", async () => {
    const file = join("test", "more.txt");
    work.write(
      file,
      '# Good\na\n==> Words(Word)\n# Bad {"top": "Number", "dialect": "numbers"}\n1\n==> Number(Int)\n',
    );
    const { passed, failures, files } = await casesWhen(({ failures }) => failures[0]?.file === file);
    const [{ line, message, notes, input }] = failures;
    assert.deepEqual([passed, files, line], [1, [file, CASES], 4]);
    assert.match(message, /"Bad" gives another tree/);
    assert.match(notes[0].block.text, /^- +Int\n\+ +Digits$/m);
    assert.deepEqual(input, { text: "1", top: "Number", dialect: "numbers" });

    work.write("x.grammar", GRAMMAR.replaceAll("Digits", "Int"));
    await casesWhen(({ passed }) => passed === 2);
    work.write(file, "Some notes");
    await casesWhen(({ failures }) => /does not start with a case/.test(failures[0]?.message));
    rmSync(work.path(file));
    await casesWhen(({ failures }) => !failures.length);
  });
});

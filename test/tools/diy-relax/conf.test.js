import assert from "node:assert/strict";
import { folder } from "../../support/cli.js";
import { diy, json, words } from "./diy.js";

const CONF = "# Café\n-arch AArch64\n\n  -safe \t Rfe  [Fre, Coe] \n-relax PodWR\n-cumul false \n";
const LISTS = { safe: [["Fre", "Coe"], ["Rfe"]], relax: [["PodWR"]], reject: [], cumul: false };

const read = (files, line = "-conf a.conf") => json(words(`diy7 ${line}`), folder(files).dir);
const refusal = (text, files) => diy(words("diy7 -conf a.conf"), folder({ "a.conf": text, ...files }).dir);

describe("diy7's -conf file", () => {
  for (const [form, content] of Object.entries({
    "line feeds": CONF,
    "a byte-order mark and CRLF": `\ufeff${CONF.replaceAll("\n", "\r\n")}`,
    "CR and no last line end": CONF.trim().replaceAll("\n", "\r"),
    "UTF-16": Buffer.from(`\ufeff${CONF}`, "utf16le"),
  }))
    it(`is read with ${form}`, () =>
      assert.deepEqual(read({ "a.conf": content }), { result: LISTS, stderr: "" }));

  it("comes before the command line, wherever -conf stands", () => {
    const { result } = read({ "a.conf": `${CONF}-arch PPC` }, "-cumul true -arch AArch64 -conf a.conf");
    assert.deepEqual(result, { ...LISTS, cumul: true });
  });

  it("comes before a file that names it", () => {
    const files = { "a.conf": "-cumul true\n-conf b c.conf", "b c.conf": CONF };
    assert.deepEqual(read(files), { result: { ...LISTS, cumul: true }, stderr: "" });
  });

  it("is read after an earlier one, with a warning", () => {
    const { result, stderr } = read({ a: CONF, b: "-cumul true" }, "-conf a -conf b");
    assert.deepEqual(result, { ...LISTS, cumul: true });
    assert.match(stderr, /^warning: -conf is repeated/);
  });

  it("has the cause of a syntax error shown at its line and column", () =>
    assert.match(
      refusal("-arch AArch64\n-safe [Rfe, Fre,]\n").stderr,
      /^a\.conf:2:16: error: .*\n 2 \| -safe \[Rfe, Fre,\]\n {3}\| {16}\^\n/,
    ));

  it("has a fault in a list shown at its line and column", () =>
    assert.deepEqual(refusal("-arch AArch64\r\n# x\r\n  -safe   Rfe Podwr\r\n-safe Fre\r\n"), {
      status: 1,
      stdout: "",
      stderr:
        "a.conf:3:15: error: Unknown AArch64 name `Podwr`. Did you mean `PodWR`?\n" +
        " 3 |   -safe   Rfe Podwr\n" +
        "   |               ^^^^^\n",
    }));

  it("has a syntax error's note shown at its line too", () => {
    const { stderr } = refusal("-arch AArch64\n-safe Fre [Rfe\n-size 4");
    assert.match(stderr, /^a.conf:2:15: error: Expected `]`/);
    assert.match(stderr, /note: .*\n 2 \| -safe Fre \[Rfe\n {3}\| {11}\^\n/);
  });

  for (const [text, status, message] of [
    ["\n-safe 'Rfe Fre'", 1, /^a.conf:2:7: error: [^]*hint: A -conf file has no quoting/],
    ["-safe Rfe # good", 1, /^a.conf:1:11: error: [^]*hint: A comment needs a line of its own/],
    ["\n-cumul ISB?", 1, /^a.conf:2:11: error: Each alternative/],
    ["-relax [Rfe,Rfe]\n-relax [Coe,Fre]", 1, /^a.conf:1:8: error: The filter .* In `\[Rfe,Rfe\]`/],
    [`-safe Rfe\n-safe [${"Po ".repeat(8)}]`, 1, /^a.conf:2:7: error: Cannot unfold -safe/],
    ["\n -saef Rfe", 2, /a.conf:2:2: Unknown flag -saef. Did you mean -safe\?\n 2 \| {2}-saef Rfe\n/],
    ["-safe \nRfe", 2, /a.conf:1:1: -safe needs a value/],
    ["-safe Rfe\nFre", 2, /a.conf:2:1: `Fre` is not a flag/],
    ["-exact -safe Rfe", 2, /a.conf:1:8: -exact takes no value/],
    ["-filter-check Rfe", 2, /a.conf:1:1: -filter-check needs two values/],
    ["-noeieio", 2, /a.conf:1:1: -noeieio is a flag of diycross7, not of diy7/],
    ["-format json", 2, /a.conf:1:1: .*command line/],
    ["-safe Rfe\n-arch PPC", 2, /a.conf:2:7: There is no vocabulary for -arch PPC/],
    ["\n-conf none", 2, /a.conf:2:7: Cannot read none: there is no such file/],
    ["-conf sub/back", 2, /sub\/back:1:7: .\/a.conf leads back to itself/],
    ["-conf sub/near", 2, /sub\/near:1:7: .*from the current folder. Did you mean sub\/back\?/],
    ["# Nothing", 2, /Give relaxations/],
  ])
    it(`is refused for ${JSON.stringify(text)}`, () => {
      const run = refusal(text, { "sub/back": "-conf ./a.conf", "sub/near": "-conf back" });
      assert.deepEqual([run.status, run.stdout], [status, ""]);
      assert.match(run.stderr, message);
    });

  it("has its warnings shown at their lines", () => {
    const text = `${CONF}-mode thin\n-norm\n-size 4 -safe Coe\n-prefix Foo\n-filter-check Rfe Fre`;
    const { result, stderr } = read({ "a.conf": text });
    assert.deepEqual(result, LISTS);
    assert.match(stderr, /^a.conf:7:1: warning: -mode thin/m);
    assert.match(stderr, /^a.conf:8:1: warning: -norm is a flag of diyone7/m);
    assert.match(stderr, /^a.conf:9:7: warning: .*-safe is a part of the value of -size/m);
    assert.match(stderr, /^a.conf:10:9: warning: Unknown AArch64 name/m);
  });
});

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { GENERATOR } from "../../support/builders.js";
import { folder, readRepo } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";

const WARNED = `${LIST}\nunused { "b" }\n@external tokens more from "./more.js" { Extra }\n`;

/** All that a build script can see of a run. */
function outcomeOf(text, args, binary) {
  const work = folder({ "x.grammar": text });
  const result = work.run(binary ? args : ["generate", ...args], { binary });
  return { ...result, files: readdirSync(work.dir).map((name) => [name, work.read(name)]) };
}

describe("generate, beside lezer-generator", () => {
  for (const line of [
    "x.grammar",
    "x.grammar -o parser",
    "--cjs --output p.cjs x.grammar",
    "--names x.grammar -o p.mjs --noTerms",
    "x.grammar --typeScript -o a.b",
    "x.grammar --export other -o p.ts",
    "--typeScript --cjs --names --export other x.grammar -o p.js",
  ])
    it(`prints, warns and writes the same for: ${line}`, () => {
      const theirs = outcomeOf(WARNED, line.split(" "), GENERATOR);
      assert.match(theirs.stderr, /Unused rule/);
      assert.deepEqual(outcomeOf(WARNED, line.split(" ")), theirs);
    });

  const calc = readRepo("grammars/calc/calc.grammar");
  for (const [name, text] of Object.entries({
    "CRLF line ends": `${calc}\nunused { "b" }`.replaceAll("\n", "\r\n"),
    "a byte-order mark": `\ufeff${calc}`,
    "a comment in Latin-1": Buffer.concat([Buffer.from("// caf\xe9\n", "latin1"), Buffer.from(calc)]),
  }))
    it(`writes the same for a file with ${name}`, () => {
      const [ours, theirs] = [undefined, GENERATOR].map((binary) =>
        outcomeOf(text, ["x.grammar", "-o", "p"], binary),
      );
      assert.deepEqual([ours.status, theirs.status, ours.files], [0, 0, theirs.files]);
    });

  it("follows a chain of rules that is nearly as long as the generator can", () => {
    const chain = (length) =>
      `@top T { R0 }\n${Array.from({ length }, (_, i) => `R${i} { "a" R${i + 1} }\n`).join("")}R${length} { "b" }`;
    const [ours, theirs] = [undefined, GENERATOR].map((binary) =>
      outcomeOf(chain(700), ["x.grammar"], binary),
    );
    assert.deepEqual([theirs.status, ours], [0, theirs]);
    assert.match(
      outcomeOf(chain(5000), ["x.grammar"]).stderr,
      /^error: x.grammar: .*Shorten the longest such chain/,
    );
  });
});

describe("generate", () => {
  it("refuses a conflict at its rule, and leaves the old files", () => {
    const work = folder({ "x.grammar": '@top T { e }\ne { "n" | e "+" e }', "p.js": "old" });
    const { status, stderr } = work.run(["generate", "x.grammar", "-o", "p"]);
    assert.match(stderr, /^error: x.grammar:2:\d+: shift\/reduce conflict/);
    assert.deepEqual([status, work.read("p.js")], [2, "old"]);
  });

  it("says that both builders agree, and gives each warning once", () => {
    const { status, stderr, files } = outcomeOf(WARNED, ["x.grammar", "--verify", "-o", "p"]);
    const usual = outcomeOf(WARNED, ["x.grammar", "-o", "p"]);
    assert.deepEqual([status, files], [0, usual.files]);
    assert.equal(stderr, `${usual.stderr}Verified: the plain generator gives the same files.\n`);
  });

  it("verifies a refusal too", () => {
    const { status, stderr } = outcomeOf('@top T { e }\ne { "n" | e e }', ["x.grammar", "--verify"]);
    assert.equal(status, 2);
    assert.match(stderr, /^Verified: the plain generator refuses the grammar too.\nerror: .*conflict/);
  });
});

import assert from "node:assert/strict";
import { fileTests, testTree } from "@lezer/generator/test";
import { parser } from "@lezer/json";
import { appendCase } from "#src/grammar/testing/cases/append.js";
import { readCases } from "#src/grammar/testing/cases/case-file.js";
import { MalformedTree, readExpected } from "#src/grammar/testing/cases/expected-tree.js";
import { optionsOf } from "#src/grammar/testing/cases/options.js";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { sized } from "../../../../support/sizes.js";

const ROUNDS = sized({ small: 3000, full: 300_000 });

function randomText(random, pieces, length) {
  return Array.from({ length: random(length) }, () => pieces[random(pieces.length)]).join("");
}

function orNull(read) {
  try {
    return read();
  } catch {
    return null;
  }
}

describe("reading tree cases", () => {
  it("finds the cases that Lezer finds in random files, and rejects the same files", () => {
    const random = seededRandom(1);
    const pieces = [
      ..."#\n\n\r =>{}a\t\u2028",
      "\r\n",
      "==>",
      "\n==>",
      "\n# ",
      "{}",
      '{"a":1}',
      "\n# b\nc==>",
    ];
    let readable = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const text = ["# a", "\n#", ""][random(3)] + randomText(random, pieces, 14);
      const lezers = orNull(() =>
        fileTests(text, "x").map((each) => [each.name.trim(), each.config ?? {}, each.text, each.expected]),
      );
      const { cases, problem } = readCases("x", text);
      const isComplete = !problem && cases.every(({ expected }) => expected);
      const describeCase = (each) => [each.name, optionsOf(each), each.input.text, each.expected.text];
      const ours = isComplete ? orNull(() => cases.map(describeCase)) : null;
      assert.deepEqual(ours, lezers, JSON.stringify(text));
      if (ours) readable++;
    }
    assert.ok(readable > ROUNDS / 10);
  });

  it("calls the same random trees malformed as Lezer", () => {
    const random = seededRandom(2);
    const pieces = [...'AB(()),,[]=" \\', "(...)", "...", '"("', "[group=A]", "[isolate]", "[lookAhead]"];
    const tree = parser.parse("1");
    const errorOf = (run) => {
      try {
        run();
      } catch (error) {
        return error;
      }
    };
    for (let round = 0; round < ROUNDS; round++) {
      const text = `A${randomText(random, pieces, 7)}`;
      const isMalformed = !/^Expected A.*, got JsonText/.test(errorOf(() => testTree(tree, text)).message);
      assert.equal(errorOf(() => readExpected(text)) instanceof MalformedTree, isMalformed, text);
    }
  });
});

describe("appending a tree case", () => {
  const append = (text, newCase) => appendCase({ parser, testTree }, readCases("x.txt", text), newCase);
  const NEW = "# New\n\n[\n1]\n\n==>\n\nJsonText(Array(Number))\n";
  const OLD = "# Old\n1\n==> JsonText(Number)";

  it("puts one blank line before the case, and keeps the line ends", () => {
    for (const [before, after, line] of [
      ["", NEW, 1],
      [OLD, `${OLD}\n\n${NEW}`, 5],
      [`${OLD}\n`, `${OLD}\n\n${NEW}`, 5],
      [`${OLD}\n\n\n`, `${OLD}\n\n\n${NEW}`, 6],
      [`${OLD}\n`.replaceAll("\n", "\r\n"), `${OLD}\n\n${NEW}`.replaceAll("\n", "\r\n"), 5],
    ]) {
      const added = append(before, { name: "New", text: " [\n1]\n" });
      assert.deepEqual([added.text, added.line, added.doubt], [after, line, null]);
      for (const { run } of fileTests(added.text, "x.txt")) run(parser);
    }
  });

  it("writes options, and reports an error node", () => {
    const { text, doubt } = append("", { name: "Open", text: "[", options: { top: "JsonText" } });
    assert.equal(text, '# Open {"top":"JsonText"}\n\n[\n\n==>\n\nJsonText(Array(⚠))\n');
    assert.match(doubt.summary, /new error node/);
  });

  it("refuses what the format cannot hold", () => {
    assert.throws(() => append("", { name: "x", text: '"==>"' }), /cannot contain `==>`/);
    assert.throws(() => append("", { name: "x\ny", text: "1" }), /name of one line/);
    assert.throws(() => append("", { name: "Empty {}", text: "{}" }), /braces in this name/);
    assert.throws(() => append("", { name: "x", text: "1", options: { top: "No" } }), /no top rule `No`/);
    assert.throws(() => append("Notes", { name: "x", text: "1" }), /x.txt:1: This file does not start/);
    assert.throws(() => append(`${OLD}\n# Half\n2`, { name: "x", text: "1" }), /x.txt:4: This case has no/);
  });
});

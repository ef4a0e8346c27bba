import assert from "node:assert/strict";
import { folder } from "../../support/warm-cli.js";
import { LIST } from "../../support/grammars.js";
import { entries } from "../../support/script.js";

const COMMA = LIST.replace("items?", '(items ","?)?');

function open(...pairs) {
  const work = folder({ "x.grammar": LIST, "x.messages": entries(...pairs) });
  const command = (name, ...args) => work.run([name, "x.grammar", ...args]);
  const check = (...args) => command("check-errors", "--min-coverage", "0", ...args);
  command("update-errors");
  return { ...work, command, check };
}

describe("the commands, on warnings and changes", () => {
  it("fail for a warning only under --strict, in every format", () => {
    const { check } = open(['List: "[" Number @eof', "Expected `;`."]);
    for (const format of ["text", "json", "github"])
      assert.deepEqual(
        [check("--format", format).status, check("--format", format, "--strict").status],
        [0, 1],
      );
    const [warning] = JSON.parse(check("--format", "json").stdout).warnings;
    assert.deepEqual(Object.keys(warning), ["kind", "line", "message"]);
    assert.match(check().stdout, /^x\.messages:7: warning \(offer\): The message offers `;`/);
    assert.match(check("--format", "github").stdout, /^::warning file=x\.messages,line=7,title=offer::/);
    assert.match(check("--format", "github", "--strict").stdout, /^::error /);
  });

  it("say what would move, and write nothing, on a dry run", () => {
    const work = open(['List: "[" Number @eof # mine', "Found $found after `$0`."]);
    const before = work.read("x.messages");
    work.write("x.grammar", LIST.replaceAll("Number", "Digits"));
    assert.match(work.check().stderr, /update-errors can carry 1 message over/);
    const { stdout, status } = work.command("update-errors", "--dry-run");
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^Number is now Digits\.\nx\.messages:1: .* moves to `List: "\[" Digits @eof # mine`\.\nWould update/,
    );
    assert.equal(work.read("x.messages"), before);
    assert.match(
      work.command("update-errors").stdout,
      /^Number is now Digits\.\nUpdated x\.messages: 1 message carried over\./,
    );
    assert.equal(
      work.read("x.messages"),
      before.replaceAll("Number", "Digits").replace(/Name Digits/g, "Digits Name"),
    );
  });

  it("accept a second look by its line, and refuse another line", () => {
    const work = open(['List: "[" Number "," "]"', "Go on."]);
    work.write("x.grammar", COMMA);
    assert.match(work.command("update-errors").stderr, /x\.messages:1: warning \(review\).*--accept 1\./);
    assert.deepEqual([work.check().status, work.check("--strict").status], [0, 1]);
    const before = work.read("x.messages");
    for (const choice of ["99", "some"])
      assert.equal(work.command("update-errors", "--accept", choice).status, 2);
    assert.equal(work.read("x.messages"), before);
    assert.match(work.command("update-errors", "--accept", "1").stdout, /1 entry accepted/);
    assert.equal(work.check("--strict").status, 0);
  });

  it("keep the record of a change through a merge", () => {
    const work = open(['List: "[" Number "," "]"', "Go on."]);
    work.write("x.grammar", COMMA);
    work.write("empty.messages", "");
    assert.match(work.command("merge-errors", "x.messages", "empty.messages").stdout, /^## REVIEW: Now `\]`/);
  });
});

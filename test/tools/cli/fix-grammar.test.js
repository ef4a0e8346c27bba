import assert from "node:assert/strict";
import { ASSIGN, fix, LEFT, RIGHT } from "./fixing.js";

describe("check-grammar --fix with a test folder", () => {
  it("keeps the first cure if the tests pass, and takes a case without a tree as a valid text", () => {
    const files = {
      "test/a.txt": `${RIGHT}\n# New\n1=2\n==>\n`,
      "test/valid/a": "1",
      "test/invalid/a": "1=",
    };
    const { status, stdout, fixed } = fix(ASSIGN, files);
    assert.equal(status, 0);
    assert.match(stdout, /^applied: .*@right.*\nWith these cures, the 4 tests in test. pass/);
    assert.equal(fixed, fix(ASSIGN, {}).fixed);
  });

  it("rejects a cure that breaks a case, names the case, and takes the next cure", () => {
    const { status, stdout, fixed } = fix(ASSIGN, { "test/a.txt": LEFT });
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^rejected: .*@right.*\n.*breaks 1 test:\n {2}test.a.txt:1: The case "To the left" gives/,
    );
    assert.match(fixed, /assign @left/);
  });

  it("lets a valid file and an invalid file reject a cure", () => {
    // Both tokens match `a`. The first cure reads it as `B`, and the second as `A`.
    const grammar = '@top T { A "!" | B "?" }\n@tokens { A { $[ab] } B { $[ac] } }\n';
    const valid = fix(grammar, { "test/valid/v": "a!" });
    assert.match(valid.stdout, /^rejected: .*\n.*\n {2}test.valid.v:1:2: This valid file is refused/);
    const invalid = fix(grammar, { "test/invalid/i": "a?" });
    assert.match(invalid.stdout, /^rejected: .*\n.*\n {2}test.invalid.i: This invalid file is accepted/);
    for (const { fixed } of [valid, invalid]) assert.match(fixed, /@precedence { A, B }/);
  });

  it("counts an invalid file as refused if one of the author's checks refuses it", () => {
    const checks =
      'export default [(tree, text) => (text === "0" ? [{ from: 0, to: 1, message: "No zero." }] : [])];';
    const files = { "test/invalid/zero": "0", "checks.js": checks };
    const without = fix(ASSIGN, files);
    assert.deepEqual([without.status, without.fixed], [1, ASSIGN]);
    assert.match(without.stdout, /add --checks FILE/);
    const { status, fixed } = fix(ASSIGN, files, "--checks", "checks.js");
    assert.deepEqual([status, fixed], [0, fix(ASSIGN, {}).fixed]);
  });

  it("stops if a test fails with every cure, and takes the best cure with --allow-failures", () => {
    const files = { "test/a.txt": LEFT, "test/valid/other": "1+2" };
    const stopped = fix(ASSIGN, files);
    assert.deepEqual([stopped.status, stopped.fixed], [1, ASSIGN]);
    assert.match(stopped.stdout, /not applied: .*@left.*\n.*1 of the 2 tests.*\n {2}test.valid.other:1:2/);
    assert.match(stopped.stdout, /--allow-failures.*\nNothing was changed[^]*x.grammar has 1 problem\.\n$/);

    const allowed = fix(ASSIGN, files, "--allow-failures", "--format", "json");
    assert.deepEqual(JSON.parse(allowed.stdout).problems, []);
    assert.match(allowed.stderr, /test.valid.other:1:2/);
    assert.match(allowed.fixed, /assign @left/);
    assert.equal(allowed.work.run(["check-grammar", "x.grammar", "--allow-failures"]).status, 2);
  });
});

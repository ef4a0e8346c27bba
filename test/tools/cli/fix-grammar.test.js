import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { DANGLING } from "../../support/checking.js";
import { folder } from "../../support/warm-cli.js";

/** The cures are `@right`, `@left` and an ambiguity marker, in this order. */
const ASSIGN = '@top T { e }\ne { N | Bin }\nBin { e "=" e }\n@tokens { N { @digit } }\n';
const LEFT = "# To the left\n1=2=3\n==>\nT(Bin(Bin(N,N),N))\n";
const RIGHT = "# To the right\n1=2=3\n==>\nT(Bin(N,Bin(N,N)))\n";

function fix(grammar, files, ...flags) {
  const work = folder({ "x.grammar": grammar, ...files });
  const result = work.run(["check-grammar", "x.grammar", "--fix", ...flags]);
  return { ...result, work, fixed: work.read("x.grammar") };
}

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

  it("changes two cures for one case, and leaves a third cure alone", () => {
    const grammar =
      '@top T { "(" A "," B "," C }\nA { "a" | A "=" A }\nB { "b" | B "^" B }\nC { "c" | C "+" C }\n';
    const { stdout, fixed } = fix(grammar, {
      "test/a.txt": "# Both\n(a=a=a,b^b^b,c\n==>\nT(A(A(A,A),A),B(B(B,B),B),C)\n",
    });
    assert.equal(stdout.match(/^rejected: .*\n.*\n.*"Both"/gm).length, 2);
    assert.deepEqual(fixed.match(/@left|@right|~/g), ["@left", "@left", "@left"]);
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

  it("applies an unsafe cure that the tests need only with --unsafe", () => {
    const files = { "test/invalid/two": "if A if B run else run else run" };
    const stopped = fix(DANGLING, files);
    assert.deepEqual([stopped.status, stopped.fixed], [1, DANGLING]);
    assert.match(stopped.stdout, /only with an unsafe cure:\n {2}\(unsafe\) .*\nPass --unsafe/);
    assert.match(fix(DANGLING, files, "--unsafe").stdout, /^rejected: [^]*\napplied: \(unsafe\)/);
  });

  it("stops if a problem would be left, since the tests then have no parser", () => {
    const grammar =
      '@top T { e | Print } e { Name | e "+" e }\n@tokens { Print { $[pP] "rint" } Name { @asciiLetter+ } }';
    const { status, stdout, fixed } = fix(grammar, { "test/valid/a": "a+b" });
    assert.deepEqual([status, fixed], [1, grammar]);
    assert.match(stdout, /pass --unsafe[^]*cannot be run:\n {2}The grammar still has 1 problem/);
  });

  it("gives the grammar's code the terms of the cured grammar, and writes no other file", () => {
    const grammar = ASSIGN.replace("@tokens { N { @digit } }", '@external tokens digits from "./t.js" { N }');
    const code = `import { ExternalTokenizer } from "@lezer/lr";
      import { N } from "./x.grammar.terms";
      export const digits = new ExternalTokenizer((input) => input.next > 47 && input.next < 58 && input.acceptToken(N, 1));`;
    const { fixed, work } = fix(grammar, { "t.js": code, "test/a.txt": LEFT });
    assert.match(fixed, /assign @left/);
    assert.deepEqual(readdirSync(work.dir).sort(), ["t.js", "test", "x.grammar"]);

    const broken = fix(grammar, { "test/a.txt": LEFT });
    assert.equal(broken.fixed, grammar);
    assert.match(broken.stdout, /cannot be run:\n.*Could not resolve ".\/t.js"/);
  });

  it("warns of files that hold no test, and goes on", () => {
    const files = { "test/notes.txt": "Some notes", "test/valid/old": Buffer.from([0x31, 0xe9]) };
    const { status, stdout, stderr } = fix(ASSIGN, files);
    assert.deepEqual([status, stdout], [0, fix(ASSIGN, {}).stdout]);
    assert.match(stderr, /notes.txt:1: The cures are not tested with this text.*\n.*old:1: .*UTF-8/);
  });
});

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { DANGLING } from "../../support/checking.js";
import { ASSIGN, fix, LEFT } from "./fixing.js";

describe("check-grammar --fix with a test folder, in harder cases", () => {
  it("changes two cures for one case, and leaves a third cure alone", () => {
    const grammar =
      '@top T { "(" A "," B "," C }\nA { "a" | A "=" A }\nB { "b" | B "^" B }\nC { "c" | C "+" C }\n';
    const { stdout, fixed } = fix(grammar, {
      "test/a.txt": "# Both\n(a=a=a,b^b^b,c\n==>\nT(A(A(A,A),A),B(B(B,B),B),C)\n",
    });
    assert.equal(stdout.match(/^rejected: .*\n.*\n.*"Both"/gm).length, 2);
    assert.deepEqual(fixed.match(/@left|@right|~/g), ["@left", "@left", "@left"]);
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

import assert from "node:assert/strict";
import { run } from "../../support/warm-cli.js";

describe("piped interpretation", () => {
  it("answers each sentence on a line", () => {
    const input = 'Number ";"\n\n# a comment\nProgram: Number "+"\nNumber Number ";"\nNumber @eof\nProgram:';
    const { status, stdout } = run(["interpret", "calc"], { input });
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^ACCEPT\nOVERSHOOT\nREJECT at token 2, Number, in error state \d+\nREJECT at token 2, @eof.*\nACCEPT\n$/,
    );
  });

  it("goes on after a mistyped token", () => {
    const { status, stdout, stderr } = run(["interpret", "calc"], { input: 'Numbr\nNumber ";"\n' });
    assert.equal(status, 2);
    assert.match(stdout, /^REJECT unread.*\nACCEPT\n$/);
    assert.match(stderr, /<stdin>:1:1: Unknown token Numbr. Did you mean Number\?/);
  });

  it("prints the entry for an error sentence, and refuses any other", () => {
    const { stdout } = run(["interpret-error", "calc"], { input: '"let" Number\n' });
    assert.match(
      stdout,
      /^Program: "let" Number\n## Definition -> "let" · Identifier[^]*\n\nExpected a name after `let`\.\n\n$/,
    );
    const valid = run(["interpret-error", "calc", 'Number ";"']);
    assert.deepEqual([valid.status, valid.stdout], [1, ""]);
    assert.match(valid.stderr, /is valid input/);
  });
});

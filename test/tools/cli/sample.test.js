import assert from "node:assert/strict";
import { LIST } from "../../support/grammars.js";
import { folder } from "../../support/warm-cli.js";

/** The token `Secret` has the text `0q0`, which the sampler cannot guess. */
const secretFiles = (top) => ({
  "x.grammar": `@top T { ${top} } @external tokens secret from "./t.js" { Secret }`,
  "t.js": `import { ExternalTokenizer } from "@lezer/lr";
    import { Secret } from "./parser.terms.js";
    export const secret = new ExternalTokenizer((input) => {
      if ([..."0q0"].every((char, i) => input.peek(i) === char.charCodeAt(0))) input.acceptToken(Secret, 3);
    });`,
});

const sample = (work, ...flags) => work.run(["sample", "x.grammar", ...flags]);

function samplesIn(work, ...flags) {
  const { status, stdout, stderr } = sample(work, ...flags, "--format", "json");
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return JSON.parse(stdout).samples;
}

describe("sample", () => {
  it("starts a larger count with the same texts, and has a fixed default seed", () => {
    const work = folder({ "x.grammar": LIST });
    const usual = samplesIn(work);
    assert.equal(usual.length, 10);
    assert.deepEqual(samplesIn(work, "--count", "3", "--seed", "1"), usual.slice(0, 3));
    assert.notDeepEqual(samplesIn(work, "--seed", "0"), usual);
  });

  it("puts a line before each text, and keeps to the top rule", () => {
    const work = folder({ "x.grammar": '@top A { "a" } @top B { "b\\nc" }' });
    const { stdout } = sample(work, "--count", "2", "--top", "B");
    assert.equal(stdout, "--- sample 1 ---\nb\nc\n--- sample 2 ---\nb\nc\n");
  });

  it("refuses a bad seed or count", () => {
    const work = folder({ "x.grammar": LIST });
    for (const flag of ["--seed=-1", "--seed=4294967296", "--count=0"]) {
      const { status, stderr } = sample(work, flag);
      assert.equal(status, 2);
      assert.match(stderr, /takes a whole number/);
    }
  });

  it("says which token it cannot write, and learns it from --valid or the test folder", () => {
    const work = folder({ ...secretFiles("Secret"), good: "0q0", bad: "1" });
    const { status, stderr } = sample(work);
    assert.equal(status, 2);
    assert.match(stderr, /x\.grammar: No valid text could be made\.\n.*this token: Secret\. .*--valid/);

    assert.deepEqual(samplesIn(work, "--count", "1", "--valid", "good"), ["0q0"]);
    assert.match(
      sample(work, "--valid", "good", "bad").stderr,
      /1 of 2 valid files\. The grammar refuses bad\./,
    );
    work.write("test/cases.txt", "# A secret\n\n0q0\n\n==>\n\nT(Secret)\n");
    assert.deepEqual(samplesIn(work, "--count", "1"), ["0q0"]);
  });

  it("warns of a token that the texts lack", () => {
    const { status, stderr } = sample(folder(secretFiles('("a" | Secret)+')));
    assert.equal(status, 0);
    assert.match(stderr, /^warning: .*this token: Secret\./);
  });

  it("says why a grammar has no text", () => {
    const grammar = '@dialects { loud } @top T { Bang } @tokens { Bang[@dialect=loud] { "!" } }';
    const work = folder({ "x.grammar": grammar });
    const { status, stderr } = sample(work);
    assert.equal(status, 2);
    assert.match(stderr, /No text of the top rule T .*--dialect/);
    assert.deepEqual(samplesIn(work, "--count", "1", "--dialect", "loud"), ["!"]);
  });
});

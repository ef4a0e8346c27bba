import assert from "node:assert/strict";
import { moduleReference } from "#tools/testing/reference/module.js";
import { folder } from "../../../support/cli.js";

/** The first of `files` is the module. */
async function judge(files, texts, options) {
  const reference = moduleReference(folder(files).path(Object.keys(files)[0]), options);
  return Promise.all(texts.map((text) => reference.judge(text))).finally(() => reference.close());
}

const summary = (verdicts) => verdicts.map(({ kind, reason }) => reason ?? kind);

describe("a reference module", () => {
  it("keeps each verdict with its text, through throws, exits and hangs", async () => {
    const cases = [
      ["true", /^valid$/],
      ["Promise.resolve(false)", /^invalid$/],
      ["'\ud800'.charCodeAt(0) === 0xd800", /^valid$/],
      ["throw new RangeError('deep')", /It threw RangeError: deep$/],
      ["Promise.reject(null)", /threw a value that is not an Error/],
      ["1", /returned a value of type number/],
      ["", /returned undefined/],
      ["process.exit(0)", /ended with status 0/],
      ["false", /^invalid$/],
      ["for (;;);", /did not answer within 0.5 seconds/],
      ...Array.from({ length: 200 }, (_, i) => [`${i} % 3 > 0`, i % 3 ? /^valid$/ : /^invalid$/]),
    ];
    const files = { "eval.mjs": "export default (text) => eval(text);" };
    const verdicts = summary(
      await judge(
        files,
        cases.map(([text]) => text),
        { timeLimit: 0.5 },
      ),
    );
    cases.forEach(([text, expected], i) => assert.match(verdicts[i], expected, text));
  });

  it("refuses a missing file at once", () => {
    assert.throws(() => moduleReference("no-such-module.js"), /Cannot read no-such-module.js/);
  });
});

import assert from "node:assert/strict";
import { Sandbox } from "#tools/code/sandbox.js";
import { FAULTY_TOKENIZER } from "../../support/faulty-tokenizer.js";
import { LIST, projectOf } from "../../support/grammars.js";

describe("a parse that the sandbox stops", () => {
  async function messageFor({ loaded, compiled, tops }, text) {
    const sandbox = new Sandbox(loaded, 0.001);
    const parse = sandbox.run("text", compiled, { text, top: tops[0].name, dialect: "" });
    return parse.then(assert.fail, ({ message }) => message).finally(() => sandbox.close());
  }

  it("is blamed on the text if the grammar runs no code during a parse", async () => {
    const project = await projectOf(`${LIST} @external propSource colours from "./colours.js"`, {
      "colours.js": "export const colours = () => null;",
    });
    assert.equal(
      await messageFor(project, `[${"1,".repeat(1e6)}1]`),
      "The parse did not finish in 0.001 seconds and was stopped. " +
        "The text may be too long or too ambiguous. Try a shorter text, or use the parse command.",
    );
  });

  it("names the code that may loop", async () => {
    const project = await projectOf(FAULTY_TOKENIZER["x.grammar"], FAULTY_TOKENIZER);
    assert.match(await messageFor(project, "∞"), /look for an endless loop in t from \.\/t\.js\.$/);
  });
});

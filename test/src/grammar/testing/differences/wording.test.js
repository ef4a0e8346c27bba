import assert from "node:assert/strict";
import { otherExamples } from "#src/grammar/testing/differences/wording.js";

describe("the note on the other examples of a group", () => {
  it("lists up to three texts after the first", () => {
    assert.deepEqual(otherExamples(["a"]), []);
    assert.equal(otherExamples(["a", "b"])[0].message, "This text probably has the same cause.");
    assert.deepEqual(otherExamples(["a", "b", "c", "d", "e"]), [
      { message: "These texts probably have the same cause.", block: { kind: "text", text: "b\nc\nd" } },
    ]);
  });

  it("keeps each text on one line, with its comment below", () => {
    const [{ block }] = otherExamples(["a", "b\nc", " d", ""], (text) => (text === " d" ? "No d." : ""));
    assert.deepEqual(block.text.split("\n"), ['"b\\nc"', '" d"', "  No d.", '""']);
  });
});

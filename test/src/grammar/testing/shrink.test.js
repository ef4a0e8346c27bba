import assert from "node:assert/strict";
import { applyChanges } from "#src/core/text/change.js";
import { afterCut, editedText } from "#src/grammar/testing/shrink/edited-base.js";
import { shrinkText } from "#src/grammar/testing/shrink/shrink-text.js";
import { shrinkEdit, shrinkValid } from "#src/grammar/testing/shrink/shrink.js";
import { accepts } from "#src/grammar/testing/tested-grammar.js";
import { readRepo } from "../../../support/cli.js";
import { published } from "../../../support/grammars.js";
import { testedAt } from "../../../support/tested.js";

describe("shrinking", () => {
  it("cuts a real file down to the part that matters, through valid texts only", async () => {
    const tested = await testedAt(published("json"));
    const shrunk = await shrinkValid(tested, readRepo("package.json"), (text) => {
      assert.ok(accepts(tested.parser, text));
      return /\[[^\]]*menhir/.test(text);
    });
    assert.match(shrunk, /^\[ ?"menhir" ?\]$/);
  });

  it("moves an edit along with the text around it", async () => {
    const tested = await testedAt(published("json"));
    const base = '{"a": [1, 2, {"b": [true, 345, null]}], "c": 6}';
    const at = base.indexOf("345");
    const edit = { base, change: { from: at, to: at + 3, insert: "0x1" } };
    const shrunk = await shrinkEdit(tested, edit, () => true);
    assert.equal(shrunk.base, "345");
    assert.equal(applyChanges(shrunk.base, [shrunk.change]), "0x1");
  });

  it("keeps the indentation right when it takes a statement out of its block", async () => {
    const tested = await testedAt(published("python"));
    const text =
      "class A:\n    def f(x):\n        try:\n            g(x)\n            h()\n        finally:\n            x = 1\n";
    const shrunk = await shrinkValid(tested, text, (each) => /finally:\s/.test(each));
    assert.match(shrunk, /^try:\s+\S+\nfinally:\s+\S+$/);
  });

  it("drops an optional change only together with all of its text", () => {
    const edited = {
      base: "a b c d",
      required: [{ from: 6, to: 7, insert: "D" }],
      optional: [{ from: 2, to: 5, insert: "X" }],
    };
    const after = (from, to) => afterCut(edited, [{ from, to, insert: "" }]);
    assert.equal(editedText(after(0, 2)), "X D");
    assert.equal(editedText(after(2, 6)), "a D");
    assert.equal(after(0, 3), null);
    assert.equal(after(5, 7), null);
  });

  it("shrinks a text that does not parse", async () => {
    const text = `${"one two three\n".repeat(50)}a (b 😀 c) d\n${"four five\n".repeat(50)}`;
    assert.equal(await shrinkText(text, (each) => /\(.*😀.*\)/u.test(each)), "(😀)");
  });
});

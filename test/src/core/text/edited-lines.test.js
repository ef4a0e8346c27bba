import assert from "node:assert/strict";
import fc from "fast-check";
import { applyChanges } from "#src/core/text/change.js";
import { editedLines } from "#src/core/text/edited-lines.js";

describe("the lines of an edit", () => {
  it("tell a new line from the changed one after it", () => {
    const changes = [
      { from: 0, to: 0, insert: "new\n" },
      { from: 1, to: 1, insert: "!" },
    ];
    assert.deepEqual(editedLines("ab\nc", changes), [
      { line: 1, before: [], after: ["new"] },
      { line: 1, before: ["ab"], after: ["a!b"] },
    ]);
  });

  it("give the edited text when they are put in", () => {
    const some = fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength: 4 });
    fc.assert(
      fc.property(fc.array(fc.tuple(some, some, some), { maxLength: 4 }), (pieces) => {
        let text = "";
        const changes = pieces.map(([kept, removed, insert]) => {
          text += kept + removed;
          return { from: text.length - removed.length, to: text.length, insert };
        });
        const lines = text.split("\n");
        for (const { line, before, after } of editedLines(text, changes).toReversed())
          assert.deepEqual(lines.splice(line - 1, before.length, ...after), before);
        assert.equal(lines.join("\n"), applyChanges(text, changes));
      }),
    );
  });
});

import assert from "node:assert/strict";
import { startingPoint } from "#tools/web/starting-point.js";

describe("the starting point of a message", () => {
  for (const [automatic, cells, template] of [
    ["Expected `:` after `b`, but found `)`.", ["a + b"], "Expected `:` after `$0`, but found $found."],
    ["Expected `:` after `b`, but found `)`.", [], "Expected `:`, but found $found."],
    [
      "Expected `$` or `.` in the list, but found `)`. Did you mean `x`?",
      [],
      "Expected `$$` or `.` in the list, but found $found.",
    ],
    ["The character `)` cannot be used here. Expected a name.", [], "Expected a name, but found $found."],
    ["Did not expect `)` here.", [], "Did not expect $found here."],
  ])
    it(`makes ${template} of ${automatic}`, () =>
      assert.equal(startingPoint(automatic, { cells, found: "`)`" }), template));
});

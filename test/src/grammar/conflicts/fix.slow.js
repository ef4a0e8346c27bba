import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { firstLabels, fix, treesAfterFix } from "./fixing.js";

describe("a fix", () => {
  it("applies the listed cures to Lua, and keeps its calls", () => {
    const lua = readFileSync(new URL("fixtures/lua.grammar", import.meta.url), "utf8")
      .replace(/@external.*/, "")
      .replace(/ \| Long\w+/g, "");
    assert.deepEqual(fix(lua).applied, firstLabels(lua));
    const texts = ['require("a")("b")', "local val = -a ^ 2 -- c", "function f(a, ...) return a.b:c{} end"];
    assert.ok(treesAfterFix(lua, ...texts).every(Boolean));
  });
});

import assert from "node:assert/strict";
import { formatDiagnostic } from "#src/index.js";
import { diagnosticAt } from "../../../support/diagnostics.js";

const linesOf = (text, ...rest) => formatDiagnostic(text, diagnosticAt(text, ...rest)).split("\n");

describe("a formatted diagnostic with a cause", () => {
  it("leads with it, and then shows the blamed token", () => {
    assert.deepEqual(linesOf("[1, 2,\n]", [7, 8], [5, 6]), [
      "1:6: error: Wrong.",
      " 1 | [1, 2,",
      "   |      ^",
      "  note: The parser stops here.",
      " 2 | ]",
      "   | ^",
    ]);
  });

  it("shows its line once, and no empty last line", () => {
    const notes = [
      [3, 3, "Missing."],
      [1, 2, "Open."],
    ];
    assert.deepEqual(linesOf("f(1\n ", [5, 5], [3, 3], { notes }), [
      "1:4: error: Wrong.",
      " 1 | f(1",
      "   |    ^ Missing.",
      "   |  ^ Open.",
      "  note: The parser stops at the end of the input.",
    ]);
  });

  it("marks the blamed token in the same frame, unless the line is too long for that", () => {
    assert.deepEqual(linesOf("lte x", [4, 5], [0, 3]).slice(1), [
      " 1 | lte x",
      "   | ^^^",
      "   |     ^ The parser stops here.",
    ]);
    const [, , , note, source, mark] = linesOf(`lte${" ".repeat(300)}x`, [303, 304], [0, 3]);
    assert.deepEqual([note, source.indexOf("x")], ["  note: The parser stops here.", mark.indexOf("^")]);
  });

  it("lets no note act on the terminal", () => {
    const notes = [
      [0, 1, "\x1b[2J"],
      [2, 3, "\x1b[2J"],
    ];
    assert.ok(!linesOf("a b c", [4, 5], [0, 1], { notes }).join().includes("\x1b"));
  });
});

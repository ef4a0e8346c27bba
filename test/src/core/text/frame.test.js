import assert from "node:assert/strict";
import { codeFrame } from "#src/core/text/frame.js";
import { Lines } from "#src/core/text/lines.js";

function frame(before, marked, after = "") {
  const text = before + marked + after;
  const from = before.length;
  return codeFrame(text, { from, to: from + marked.length, ...new Lines(text).positionOf(from) }).split("\n");
}

describe("code frames", () => {
  it("lines up under tabs, wide characters and accents", () => {
    assert.deepEqual(frame("a\r\n\t名前😀e\u0301 ", "字x", " z\r\nb"), [
      " 2 |     名前😀e\u0301 字x z",
      "   |             ^^^",
    ]);
  });

  it("shows a window of a very long line", () => {
    const [line, marks] = frame("a".repeat(100000), "BAD", "z".repeat(100000));
    assert.ok(line.length < 110);
    assert.deepEqual([line.indexOf("BAD"), line[5], line.at(-1)], [marks.indexOf("^^^"), "…", "…"]);
  });

  it("marks the end of the input, and only the first line of a long token", () => {
    assert.deepEqual(frame("ab", ""), [" 1 | ab", "   |   ^"]);
    assert.deepEqual(frame("", "ab\ncd"), [" 1 | ab", "   | ^^"]);
  });

  it("shows control characters as symbols", () => {
    assert.deepEqual(frame("\x1b[2J\u202e", "x"), [" 1 | ␛[2J<U+202E>x", "   |             ^"]);
  });
});

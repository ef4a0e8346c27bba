import assert from "node:assert/strict";
import { parser as go } from "@lezer/go";
import { parser as json } from "@lezer/json";
import { isValid } from "#tools/bench/corpus.js";
import { race } from "#tools/bench/engine/race.js";
import { keystrokes, repeatedText, snippets, textNear } from "#tools/bench/engine/texts.js";
import { geometricMean, speedup } from "#tools/bench/measure.js";
import { peakMemory } from "#tools/bench/processes.js";

const stringOf = (length) => JSON.stringify("x".repeat(length - 2));
const corpusOf = (...texts) => ({ language: "JSON", parser: json, texts });

describe("the benchmark of the engine", () => {
  it("says which side is faster, with both times", () => {
    assert.equal(speedup(10, 25), "2.50× faster (10 ms against 25 ms)");
    assert.equal(speedup(0.05, 0.04), "1.25× slower (50 µs against 40 µs)");
    assert.equal(geometricMean([2, 8]).toFixed(2), "4.00");
  });

  it("joins whole files into a valid text near the wanted length", () => {
    const [long, middle, short] = [900, 600, 300].map(stringOf);
    const corpus = corpusOf(long, middle, short);
    assert.equal(textNear(corpus, 650), middle);
    assert.equal(textNear(corpus, 1200), `[${long},${short}]`);
    assert.equal(JSON.parse(repeatedText(corpus, 2)).length, 6);
  });

  it("keeps only the first header when it joins Go files", () => {
    const file = 'package a\nimport (\n  "b" // (c)\n)\nimport "d"\nvar e int\n';
    const text = repeatedText({ language: "Go", parser: go, texts: [file] }, 2);
    assert.equal(text, `${file}\n\n\n\nvar e int\n`);
    assert(isValid({ parser: go, text }));
  });

  it("takes only short texts that are valid on their own", () => {
    const value = stringOf(100);
    // The property has the right length too, but is not a JSON text.
    const corpus = corpusOf(`{"a": ${value}, "b": ${stringOf(20)}, "c": ${stringOf(200)}}`);
    assert.deepEqual(snippets(corpus, 5), [`${value}\n`]);
  });

  it("types the same keystrokes in every run, at many positions", () => {
    const text = stringOf(1000);
    assert.deepEqual(keystrokes(text, 20), keystrokes(text, 20));
    assert(new Set(keystrokes(text, 20).map(({ from }) => from)).size > 10);
  });

  it("gives a time for each keystroke", async () => {
    const text = "[1, 2, 3]";
    const [times] = await race(
      [{ language: "JSON", contender: "engine", texts: [text], edits: keystrokes(text, 3) }],
      1,
    );
    assert.equal(times.each.length, 3);
    assert.equal(times.totalOf([0, 2]), times.each[0] + times.each[2]);
  });

  it("does not count the benchmark's own memory in a process's peak", () => {
    const ballast = Buffer.alloc(200 * 2 ** 20, 1);
    assert(peakMemory(["--eval", "0"]) < ballast.length / 2 ** 20);
  });
});

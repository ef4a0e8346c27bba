import assert from "node:assert/strict";
import { parser as cpp } from "@lezer/cpp";
import { parser as javascript } from "@lezer/javascript";
import { LiveParse, strictParser } from "#src/runtime/engine/live-parse.js";
import { shapeOf } from "#src/core/automaton/lezer/equivalence.js";
import { EditedText } from "#src/runtime/reading/edited-text.js";
import { lezerCorpus } from "#tools/bench/corpus.js";
import { realFiles } from "#tools/bench/real-files.js";

const firstOf = (language) =>
  realFiles(language)
    .filter(({ text }) => text.length < 15000)
    .slice(0, 4);
const names = (count) => Array.from({ length: count }, (_, i) => `p${i} /* a\nb */`).join(", ");

describe("a snapshot", () => {
  for (const [name, samples] of Object.entries({
    Python: () => firstOf("Python"),
    TypeScript: () => firstOf("TypeScript"),
    Rust: () => firstOf("Rust"),
    "C++": () => lezerCorpus("cpp", cpp),
    "long ambiguous stretches": () =>
      [10, 20, 30, 60].map((count) => ({ parser: javascript, text: `(a = [${names(count)}]) => 1` })),
  }))
    it(`goes on as the parse itself does, from every token of ${name}`, () => {
      for (const sample of samples()) {
        const [parser, text] = [strictParser(sample.parser), new EditedText(sample.text)];
        const whole = new LiveParse(parser, text, 0);
        for (let copy = new LiveParse(parser, text, 0); whole.status === "running";) {
          copy = new LiveParse(parser, text, copy.snapshot());
          assert.deepEqual([copy.run(1), copy.status, copy.pos], [whole.run(1), whole.status, whole.pos]);
          if (whole.status === "running") assert.equal(shapeOf(copy.snapshot()), shapeOf(whole.snapshot()));
        }
      }
    });
});

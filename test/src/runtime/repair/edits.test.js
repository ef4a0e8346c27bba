import assert from "node:assert/strict";
import { parser as javascript } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { parser as python } from "@lezer/python";
import fc from "fast-check";
import { EditedText } from "#src/runtime/reading/edited-text.js";
import { Lexicon } from "#src/runtime/reading/lexicon.js";
import { Reading } from "#src/runtime/reading/reading.js";
import { Site } from "#src/runtime/reading/site.js";
import { roughScannerOf } from "#src/runtime/reading/rough-scan.js";
import { finish } from "#src/runtime/reading/work.js";
import { EditTester } from "#src/runtime/repair/edit-tester.js";
import { findRepairs } from "#src/runtime/repair/find-repairs.js";
import { applyChanges } from "#src/core/text/change.js";
import { strictStop } from "../../../support/random-grammar.js";

function siteOf(parser, text) {
  const reading = new Reading(parser, text);
  return new Site(reading, new Lexicon(parser), finish(reading.advance()).pos);
}

const bestEffect = (text) =>
  JSON.parse(JSON.stringify(finish(findRepairs(siteOf(json, text))).repairs[0].effect));

describe("the repair search", () => {
  it("says what an edit does as data, without words", () => {
    const code = (text) => ({ kind: "code", text });
    assert.deepEqual(bestEffect("[1, 2,]"), { kind: "delete", removed: code(","), earlier: true });
    assert.deepEqual(bestEffect('{"a": }'), { kind: "insert", inserted: code("1"), placeholder: "number" });
  });

  it("finds how far each edit gets, in trials that share their work, as a plain parse does", () => {
    const marks = fc.constantFrom(..."[]{},:");
    const value = '{"a": [1, [2, 3], {"b": [4]}], "c": {"d": [5, 6]}}';
    const whole = `[${Array(4).fill(value).join(",\n")}]`;
    const edit = fc.record({
      back: fc.nat(30),
      removed: fc.nat(1),
      insert: fc.oneof(marks, fc.constant("")),
    });
    fc.assert(
      fc.property(
        fc.nat(whole.length - 1),
        marks,
        fc.array(edit, { minLength: 30, maxLength: 30 }),
        (at, mark, edits) => {
          const text = whole.slice(0, at) + mark + whole.slice(at);
          fc.pre(strictStop(json, text) !== null && !/"\w?$/.test(text.slice(0, at)));
          const site = siteOf(json, text);
          const race = new EditTester(site);
          for (const { back, removed, insert } of edits) {
            const from = Math.max(0, site.found.from - back);
            const change = { from, to: Math.min(text.length, from + removed), insert };
            const stop = strictStop(json, applyChanges(text, [change])) ?? Infinity;
            const reach = finish(race.reachOf(change));
            // Text that is put into a string is refused out of hand.
            if (reach !== -1) assert.equal(reach, stop - insert.length + change.to - from);
          }
        },
      ),
    );
  });
});

describe("an edited text", () => {
  it("takes edits in any order", () => {
    const base = "0123456789".repeat(4);
    const changes = fc
      .uniqueArray(fc.nat(9), { maxLength: 6 })
      .chain((slots) =>
        fc.tuple(
          ...slots.map((slot) =>
            fc
              .record({ length: fc.nat(2), insert: fc.constantFrom("", "x", "yyy") })
              .map(({ length, insert }) => ({ from: 4 * slot + 1, to: 4 * slot + 1 + length, insert })),
          ),
        ),
      );
    const growthBefore = (done, offset) =>
      done.reduce((sum, { from, to, insert }) => sum + (from < offset ? insert.length - to + from : 0), 0);
    fc.assert(
      fc.property(changes, (all) => {
        const text = new EditedText(base);
        all.forEach(({ from, to, insert }, i) => {
          const growth = growthBefore(all.slice(0, i), from);
          const change = { from: from + growth, to: to + growth, insert };
          assert.deepEqual([text.isUntouched(change), text.toBase(change.from)], [true, from]);
          assert.equal(text.replace(change).isUntouched({ ...change, to: change.from }), false);
        });
        assert.equal(text.read(0, text.length), applyChanges(base, all));
      }),
    );
  });
});

describe("the sketch of a text", () => {
  const sketch = (parser, text) =>
    roughScannerOf(new Lexicon(parser))(text, 0).map(({ kind, indentation }) =>
      indentation === undefined ? kind : `${indentation}:${kind}`,
    );

  it("leaves out the grammar's own comments, and only those", () => {
    assert.deepEqual(sketch(javascript, "a /* ( */ # 1 // )\n\tif '('"), ["0:a…", "#", "1…", "4:if", '"…']);
    assert.deepEqual(sketch(python, "a // b # ("), ["0:a…", "/", "/", "a…"]);
  });
});

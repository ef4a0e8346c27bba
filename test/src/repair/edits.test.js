import assert from "node:assert/strict";
import { parser as json } from "@lezer/json";
import { Lexicon } from "#src/reading/lexicon.js";
import { Reading } from "#src/reading/reading.js";
import { Site } from "#src/reading/site.js";
import { finish } from "#src/reading/work.js";
import { findRepairs } from "#src/repair/search.js";

function bestEffect(text) {
  const reading = new Reading(json, text);
  const site = new Site(reading, new Lexicon(json), finish(reading.advance()).pos);
  return JSON.parse(JSON.stringify(finish(findRepairs(site)).repairs[0].effect));
}

describe("the repair search", () => {
  it("says what an edit does as data, without words", () => {
    const code = (text) => ({ kind: "code", text });
    assert.deepEqual(bestEffect("[1, 2,]"), { kind: "delete", removed: code(","), earlier: true });
    assert.deepEqual(bestEffect('{"a": }'), { kind: "insert", inserted: code("1"), placeholder: "number" });
  });
});

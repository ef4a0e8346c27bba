// Compares the engine with Lezer on every real grammar: on its test cases and real files, and on broken copies of them.

import assert from "node:assert/strict";
import { dice } from "../../../support/dice.js";
import { assertSameParse, outcomeOf } from "../../../support/same-parse.js";
import { sized } from "../../../support/sizes.js";
import { LANGUAGES } from "./languages.js";
import {
  assertSameAfterChange,
  assertSameInPieces,
  assertSameWhenContinued,
  BUFFER_LENGTHS,
  damage,
  randomChange,
  randomPaste,
  topsAndDialects,
} from "../../../support/parse-variations.js";

const BROKEN_TEXTS = sized({ small: 150, full: 10_000 });
const LONG_TEXTS = sized({ small: 1, full: 20 });
const LONG_TEXT_SIZE = sized({ small: 8000, full: 40_000 });

/** Returns all of the samples at the full size, and about `count` of them at the small size. */
function selection(samples, count) {
  const step = sized({ small: Math.ceil(samples.length / count), full: 1 });
  return samples.filter((_, i) => i % step === 0);
}

describe("the real grammars for the fast engine", () => {
  it("include the published packages, their old releases and our own languages", () => {
    const names = LANGUAGES.map(({ name }) => name);
    for (const name of ["@lezer/cpp", "@surrealdb/lezer", "lezer-python-1.0.0", "Vue", "Grain"])
      assert.ok(names.includes(name), name);
    assert.ok(names.length >= 22);
  });
});

for (const { name, parser, cases, files } of LANGUAGES)
  describe(`the fast engine and Lezer, in ${name}`, () => {
    const texts = cases.map(({ text }) => text);
    const settings = topsAndDialects(parser);

    /** Random options on top of the configuration of a sample. Half of them record the calls to the grammar's code. */
    const optionsFor = ({ chance, pick }, config, strict) => ({
      config: { ...config, strict, bufferLength: pick(BUFFER_LENGTHS) },
      calls: chance(50),
    });

    /** Joins cases that leave the text valid, where there are such cases, so that the engine runs for a long time. */
    function longText(random) {
      const strict = parser.configure({ strict: true });
      const follows = (text) => outcomeOf(() => strict.parse(`${text}\n${text}\n`)).tree;
      const parts = Array.from({ length: 40 }, () => random.pick(texts));
      const repeatable = parts.filter(follows);
      let text = "";
      while (text.length < LONG_TEXT_SIZE) text += `${random.pick(repeatable.length ? repeatable : parts)}\n`;
      return text;
    }

    it("agree on the test cases, with each top rule, dialect and buffer length", () => {
      const random = dice(1);
      let accepted = 0;
      for (const { text, config } of selection(cases, 40)) {
        for (const bufferLength of selection(BUFFER_LENGTHS, 2))
          if (assertSameParse(parser, text, { config: { ...config, bufferLength, strict: true } }).tree)
            accepted++;
        assertSameParse(parser, text, { config, calls: true });
        assertSameInPieces(random, parser, text, optionsFor(random, config, false));
      }
      for (const setting of settings)
        for (const { text } of selection(cases, 4))
          for (const strict of [true, false])
            assertSameParse(parser, text, optionsFor(random, setting, strict));
      assert.ok(accepted > 0);
    });

    if (files)
      it("agree on real files, whole and with errors", () => {
        const random = dice(2);
        const samples = selection(
          files().filter(({ text }) => text.length < sized({ small: 30_000, full: Infinity })),
          3,
        );
        assert.ok(samples.length > 0);
        for (const { text, config } of samples) {
          assertSameParse(parser, text, { config });
          assertSameParse(parser, text, {
            config: { ...config, strict: true, bufferLength: 32 },
            calls: true,
          });
          const change = randomChange(random, text, texts);
          assertSameAfterChange(
            parser,
            damage(random, text, texts),
            change,
            optionsFor(random, config, false),
          );
        }
      });

    it(`agree on ${BROKEN_TEXTS} broken texts`, () => {
      const random = dice(3);
      for (let broken = 0, round = 0; broken < BROKEN_TEXTS; round++) {
        assert.ok(round < 50 * BROKEN_TEXTS, "Too few of the changes break a text.");
        const sample = random.pick(cases);
        const text = damage(random, sample.text, texts);
        const config = random.chance(25) ? random.pick(settings) : sample.config;
        if (!assertSameParse(parser, text, optionsFor(random, config, true)).error) continue;
        const compare = ++broken % 4 ? assertSameParse : assertSameInPieces.bind(null, random);
        compare(parser, text, optionsFor(random, config, false));
      }
    });

    it("agree on long texts with no error, a few errors and many errors", () => {
      const random = dice(4);
      for (let round = 0; round < LONG_TEXTS; round++) {
        const valid = longText(random);
        assertSameWhenContinued(parser, valid, [random.below(valid.length)], optionsFor(random, {}, false));
        for (const errors of [0, 3, 60]) {
          const text = damage(random, valid, texts, errors);
          const change = random.chance(50) ? randomChange(random, text, texts) : randomPaste(random, valid);
          assertSameAfterChange(parser, text, change, optionsFor(random, {}, false));
          assertSameInPieces(random, parser, text, optionsFor(random, {}, false));
        }
      }
    });
  });

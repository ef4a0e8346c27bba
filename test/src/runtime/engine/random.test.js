// Compares the engine with Lezer on random grammars. `FIRST_GRAMMAR=N` starts at the seed N, which a failure names.

import assert from "node:assert/strict";
import { NodeProp } from "@lezer/common";
import { dice } from "../../../support/dice.js";
import { ALL_FEATURES, runnableGrammar } from "../../../support/runnable-grammar.js";
import { assertSameParse, nodesOf } from "../../../support/same-parse.js";
import { sized } from "../../../support/sizes.js";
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

const GRAMMARS = sized({ small: 60, full: 5000 });
const FIRST_SEED = Number(process.env.FIRST_GRAMMAR ?? process.env.FUZZ_SEED ?? 0);
/** These are longer than a default buffer, and the greater ones than one call of the engine's `advance`. */
const LONG_SIZES = sized({ small: [1100, 2500], full: [1100, 5000, 12_000] });

/** The most stacks that Lezer keeps at once while it parses a valid text. */
function mostStacks(parser, text) {
  const parse = parser.startParse(text);
  let most = 1;
  while (!parse.advance()) most = Math.max(most, parse.stacks.length);
  return most;
}

/** Names what happened in Lezer's strict parse of a text. */
function eventsIn(parser, text, result) {
  if (!result) return ["endless"];
  if (result.error) return ["refused"];
  const hasProp = (prop) => nodesOf(result.tree).some((node) => node.prop?.(prop));
  const isSplit = mostStacks(parser, text) > 1;
  const events = {
    accepted: true,
    long: text.length >= LONG_SIZES[0],
    split: isSplit,
    scored: isSplit && parser.dynamicPrecedences,
    contextHash: hasProp(NodeProp.contextHash),
    lookAhead: hasProp(NodeProp.lookAhead),
  };
  return Object.keys(events).filter((name) => events[name]);
}

/** Compares the parsers on some texts of one grammar, and returns what happened in any of them. */
function compareOn({ parser, write, text: grammar }, seed) {
  const random = dice(seed);
  const { chance, pick } = random;
  const events = new Set();

  const optionsFor = (setting, strict, bufferLength = pick(BUFFER_LENGTHS)) => ({
    config: { ...setting, strict, bufferLength },
    calls: chance(50),
    mayLoop: true,
    label: `The grammar with the seed ${seed}:\n${grammar}`,
  });

  function compareText(text, setting) {
    const options = (strict) => optionsFor(setting, strict);
    // Only a node outside a buffer has props, so this parse has the shortest buffers.
    const result = assertSameParse(parser, text, optionsFor(setting, true, 1));
    for (const event of eventsIn(parser.configure(setting), text, result)) events.add(event);
    if (!result) return null;
    const broken = damage(random, text, [text]);
    assertSameParse(parser, broken, options(chance(30)));
    assertSameInPieces(random, parser, pick([text, text, broken]), options(chance(30)));
    assertSameAfterChange(parser, text, randomChange(random, text, [text]), options(false));
    return result;
  }

  const settings = topsAndDialects(parser);
  const usual = pick(settings);
  const valid = [];
  for (const size of [1, 1, 2, 2, 3, 3, 5, 12]) {
    const setting = chance(60) ? usual : pick(settings);
    const text = write(random, setting.top, size).slice(0, 1000);
    const result = compareText(text, setting);
    // If Lezer loops on one text, it is likely to loop on the others too, and each such text takes long.
    if (!result) return events;
    if (result.tree && text && setting === usual) valid.push(text);
  }
  if (!valid.length || !chance(50)) return events;
  // Most top rules are lists, so valid texts stay valid when they are joined.
  let text = "";
  for (const length = pick(LONG_SIZES); text.length < length;) text += pick(valid);
  if (!compareText(text, usual)) return events;
  assertSameAfterChange(
    parser,
    damage(random, text, valid, pick([0, 20])),
    randomPaste(random, text),
    optionsFor(usual, false),
  );
  assertSameWhenContinued(parser, text, [random.below(text.length)], optionsFor(usual, false));
  return events;
}

describe("the fast engine and Lezer", () => {
  it(`agree on ${GRAMMARS} random grammars`, () => {
    const counts = {};
    for (let seed = FIRST_SEED, done = 0; done < GRAMMARS; seed++) {
      const grammar = runnableGrammar(seed);
      if (!grammar) continue;
      const events = compareOn(grammar, seed);
      if (!events.has("endless")) done++;
      for (const name of [...events, ...(events.has("accepted") ? grammar.features : [])])
        counts[name] = (counts[name] ?? 0) + 1;
    }
    // The comparison shows little unless these shares of the grammars reach each part of the engine.
    const shares = {
      accepted: 0.85,
      refused: 0.3,
      long: 0.04,
      split: 0.2,
      scored: 0.1,
      contextHash: 0.05,
      lookAhead: 0.1,
    };
    for (const name of ALL_FEATURES) shares[name] = 0.01;
    for (const [name, share] of Object.entries(shares))
      assert.ok(counts[name] >= share * GRAMMARS, `Only ${counts[name] ?? 0} grammars have "${name}".`);
  });
});

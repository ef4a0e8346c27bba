import assert from "node:assert/strict";
import { automatonOf } from "#src/core/automaton/automaton.js";
import { printSentence } from "#src/core/automaton/grammar.js";
import { close, feed, stepAt } from "#src/core/automaton/interpreter.js";
import { failsOnLastToken, runSentence } from "#src/core/automaton/sentence.js";
import { push } from "#src/core/automaton/stack.js";
import { listErrorStates } from "#src/messages/error-states/enumerate.js";
import { LIST, projectOf } from "../../../support/grammars.js";
import { Endless, randomGrammars, strictStop, textsUpTo } from "../../../support/random-grammar.js";
import { RANDOM_CASES, sized } from "../../../support/sizes.js";

const statesOf = (stack) => (stack ? `${statesOf(stack.below)} ${stack.state}` : "");

/** The slow way: every stack that up to `limit` tokens lead to. Maps each error state to its least length. */
function searchExhaustively(automaton, limit) {
  const lengths = new Map();
  const seen = new Set();
  let stacks = automaton.tops.map((top) => push(null, top.start, 0));
  for (let length = 0; length <= limit; length++) {
    if (seen.size > 20000) return null;
    for (const stack of stacks) {
      const { state } = close(automaton, stepAt(stack)).stack;
      if (!lengths.has(state) && !automaton.closing[state]) lengths.set(state, length);
    }
    stacks = stacks
      .flatMap((stack) =>
        [...automaton.tokens.keys()].flatMap((token) => feed(automaton, stepAt(stack), token)),
      )
      .map(({ stack }) => stack)
      .filter((stack) => !seen.has(statesOf(stack)) && seen.add(statesOf(stack)));
  }
  return lengths;
}

const sentences = (project) =>
  project.errorStates.map(({ sentence }) => printSentence(project.grammar, sentence));

describe("enumeration", () => {
  let grammars;
  before(() => (grammars = randomGrammars(Number(process.env.FUZZ_RUNS ?? 200))));

  it("draws random grammars with every feature", () => {
    const automata = grammars.map(({ parser }) => automatonOf(parser));
    const ambiguous = ({ rows }) =>
      rows.some(({ actions }) => [...actions.values()].some((list) => list.length > 1));
    assert.ok(automata.filter(ambiguous).length >= 3);
    for (const feature of ["!left", "!cut", '""', "@top T1", "@skip"])
      assert.ok(grammars.filter(({ text }) => text.includes(feature)).length > 20, feature);
  });

  it("equals an exhaustive search, in states and in sentence lengths", () => {
    let compared = 0;
    for (const { text, parser } of grammars) {
      const automaton = automatonOf(parser);
      const listed = listErrorStates(automaton);
      for (const { sentence } of listed)
        assert.ok(failsOnLastToken(runSentence(automaton, sentence), sentence), text);
      const lengths = new Map(listed.map(({ state, sentence }) => [state, sentence.tokens.length - 1]));
      const slow = searchExhaustively(automaton, Math.max(...lengths.values()) + 3);
      if (!slow) continue;
      assert.deepEqual(lengths, slow, text);
      compared++;
    }
    assert.ok(compared > grammars.length * 0.9);
  });

  it("rests on an interpreter that agrees with @lezer/lr", () => {
    let compared = 0;
    for (const { text, parser } of grammars.slice(0, RANDOM_CASES)) {
      const automaton = automatonOf(parser);
      const tokens = new Map([...automaton.tokens].map(([token, { sample }]) => [sample, token]));
      for (const top of automaton.tops)
        for (const input of textsUpTo([...tokens.keys()], tokens.size > 4 ? 3 : 4)) {
          const run = runSentence(automaton, { top, tokens: [...input].map((letter) => tokens.get(letter)) });
          try {
            const stop = strictStop(parser.configure({ top: top.name }), input);
            assert.equal(run.verdict === "accept" ? null : run.read, stop, `${text}\n${top.name}: ${input}`);
            compared++;
          } catch (error) {
            if (!(error instanceof Endless)) throw error;
          }
        }
    }
    assert.ok(compared > sized({ small: 5000, full: 20000 }));
  });

  it("lists the simplest mistakes first", async () => {
    assert.deepEqual(sentences(await projectOf(LIST)), [
      'List: "]"',
      'List: "[" @eof',
      'List: "[" Number @eof',
      'List: "[" "]" "]"',
      'List: "[" Number "," "]"',
    ]);
  });

  it("leaves out a state that precedence has made unreachable", async () => {
    const project = await projectOf(`
      @precedence { high, low }
      @top T { Early "b" "c" | "a" !low "b" "d" "e" }
      Early { "a" !high }`);
    assert.ok(sentences(project).some((sentence) => sentence.includes('"a" "b" "c"')));
    assert.ok(!sentences(project).some((sentence) => sentence.includes('"b" "d"')));
  });

  it("covers every top rule and dialect, unless one is asked for", async () => {
    const text = `
      @dialects { extra }
      @top One { "a" | Bang "b" } @top Two { "c" "d" }
      @tokens { Bang[@dialect=extra] { "!" } }`;
    const has = (project, start) => sentences(project).some((sentence) => sentence.startsWith(start));
    const all = await projectOf(text);
    assert.ok(has(all, "One: Bang ") && has(all, 'Two: "c"'));
    assert.ok(!has(await projectOf(text, {}, { top: "One" }), "Two:"));
    assert.ok(!has(await projectOf(text, {}, { dialect: [""] }), "One: Bang "));
    assert.ok(has(await projectOf(text, { "x.messages": "@dialect extra" }), "One: Bang "));
  });
});

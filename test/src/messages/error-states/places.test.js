import assert from "node:assert/strict";
import { automatonOf } from "#src/core/automaton/automaton.js";
import { enclosingNodes } from "#src/core/automaton/enclosing.js";
import { close, feed, stepAt } from "#src/core/automaton/interpreter.js";
import { allClosedSteps, failsOnLastToken, runSentence } from "#src/core/automaton/sentence.js";
import { push } from "#src/core/automaton/stack.js";
import { Survey } from "#src/messages/error-states/enumerate.js";
import { Lexicon } from "#src/runtime/reading/lexicon.js";
import { nodesToPlace } from "#src/runtime/reading/place.js";
import { Reading } from "#src/runtime/reading/reading.js";
import { Site } from "#src/runtime/reading/site.js";
import { finish } from "#src/runtime/reading/work.js";
import { projectOf } from "../../../support/grammars.js";
import { Endless, randomGrammars, strictStop, textsUpTo } from "../../../support/random-grammar.js";
import { SCRIPT } from "../../../support/script.js";
import { RANDOM_CASES, sized } from "../../../support/sizes.js";

const statesOf = (stack) => (stack ? `${statesOf(stack.below)} ${stack.state}` : "");
const chainOf = (automaton, stack) => enclosingNodes(automaton, stack, Infinity).map(({ name }) => name);

/** The slow way: all the nodes around every stack that up to `limit` tokens lead to, by error state. */
function chainsByState(automaton, limit) {
  const chains = new Map();
  const seen = new Set();
  let stacks = automaton.tops.map((top) => push(null, top.start, 0));
  for (let length = 0; length <= limit; length++) {
    if (seen.size > 20000) return null;
    for (const { stack } of stacks.map((each) => close(automaton, stepAt(each))))
      if (!automaton.closing[stack.state])
        chains.set(stack.state, [
          ...(chains.get(stack.state) ?? []),
          { chain: chainOf(automaton, stack), length },
        ]);
    stacks = stacks
      .flatMap((stack) =>
        [...automaton.tokens.keys()].flatMap((token) => feed(automaton, stepAt(stack), token)),
      )
      .map(({ stack }) => stack)
      .filter((stack) => !seen.has(statesOf(stack)) && seen.add(statesOf(stack)));
  }
  return chains;
}

/** The least length of each name at the innermost level where the chains differ. */
function placesAmong(found) {
  const differsAt = (level) => new Set(found.map(({ chain }) => chain[level])).size > 1;
  const level = Math.max(
    0,
    found[0].chain.findIndex((_, i) => differsAt(i)),
  );
  return new Map(found.toReversed().map(({ chain, length }) => [chain[level], length]));
}

const lettersOf = (automaton) => [...automaton.tokens.values()].map(({ sample }) => sample);

describe("places", () => {
  let grammars;
  before(() => {
    grammars = randomGrammars(RANDOM_CASES).map((grammar) => {
      const automaton = automatonOf(grammar.parser);
      return { ...grammar, automaton, survey: new Survey(automaton) };
    });
  });

  it("equal an exhaustive search's, in names and in sentence lengths", () => {
    let [compared, several, deep] = [0, 0, 0];
    for (const { text, automaton, survey } of grammars) {
      const all = survey.states.flatMap(({ state }) => survey.placesOf(state));
      const slow = chainsByState(
        automaton,
        Math.max(...all.map(({ sentence }) => sentence.tokens.length)) + 4,
      );
      if (!slow) continue;
      compared++;
      for (const { state } of survey.states) {
        const places = survey.placesOf(state);
        const lengths = new Map(places.map(({ rule, sentence }) => [rule, sentence.tokens.length - 1]));
        assert.deepEqual(lengths, placesAmong(slow.get(state)), `${text}\nstate ${state}`);
        several += places.length > 1;
        deep += survey.sharedNodes(state).length > 0;
      }
    }
    assert.ok(
      compared > grammars.length * 0.85 &&
        several > sized({ small: 25, full: 100 }) &&
        deep > sized({ small: 12, full: 50 }),
      `${[compared, several, deep]}`,
    );
  });

  it("each have a sentence that fails there", () => {
    for (const { text, automaton, survey } of grammars)
      for (const { state } of survey.states)
        for (const { rule, sentence } of survey.placesOf(state)) {
          const run = runSentence(automaton, sentence);
          const level = survey.sharedNodes(state).length;
          const isThere = ({ stack }) => stack.state === state && chainOf(automaton, stack)[level] === rule;
          assert.ok(failsOnLastToken(run, sentence) && allClosedSteps(automaton, run).some(isThere), text);
        }
  });

  it("hold the one that is found at run time", () => {
    let count = 0;
    for (const { text, parser: base, automaton, survey } of grammars) {
      const levels = Object.fromEntries(
        survey.states.map(({ state }) => [state, survey.sharedNodes(state).length]),
      );
      for (const { name: top } of automaton.tops) {
        const parser = base.configure({ top });
        const lexicon = new Lexicon(parser);
        for (const input of textsUpTo(lettersOf(automaton), 3))
          try {
            if (strictStop(parser, `${input}?`) !== input.length) continue;
            const reading = new Reading(parser, `${input}?`);
            for (const stack of new Site(reading, lexicon, finish(reading.advance()).pos).closed) {
              if (!(stack.state in levels)) continue;
              const place = nodesToPlace({ automaton, facts: { levels } }, stack).at(-1);
              assert.ok(survey.waysTo(stack.state).has(place), `${text}\n${top}: ${input}`);
              count++;
            }
          } catch (error) {
            if (!(error instanceof Endless)) throw error;
          }
      }
    }
    assert.ok(count > sized({ small: 250, full: 1000 }), `${count}`);
  });

  // This one owes nothing to the walk down the stack: Lezer's own trees are the judge.
  it("enclose the point in Lezer's tree of every valid text that goes on from there", () => {
    let count = 0;
    for (const { text, parser: base, automaton } of grammars.filter((each) => !each.text.includes("@skip"))) {
      const tokens = new Map([...automaton.tokens].map(([token, { sample }]) => [sample, token]));
      const [top] = automaton.tops;
      const parser = base.configure({ top: top.name, strict: true });
      for (const input of textsUpTo([...tokens.keys()], 5)) {
        const sentence = [...input].map((letter) => tokens.get(letter));
        if (runSentence(automaton, { top, tokens: sentence }).verdict !== "accept") continue;
        let tree;
        try {
          tree = parser.parse(input);
        } catch {
          continue;
        }
        for (let at = 1; at < input.length; at++) {
          const { steps } = runSentence(automaton, { top, tokens: [...sentence.slice(0, at), 0] });
          if (steps.length > 1) continue;
          const around = [];
          for (let node = tree.resolve(at, -1); node; node = node.parent) around.push(node.name);
          const sure = chainOf(automaton, steps[0].stack);
          const rest = sure.reduce(
            (names, name) => (names?.includes(name) ? names.slice(names.indexOf(name) + 1) : null),
            around,
          );
          assert.ok(rest, `${text}\n${input} at ${at}: ${sure} is not in ${around}`);
          count += sure.length > 1;
        }
      }
    }
    assert.ok(count > sized({ small: 75, full: 300 }), `${count}`);
  });

  describe("of a small language", () => {
    const placesOf = async (line, grammar = SCRIPT, options = {}) => {
      const project = await projectOf(grammar, {}, options);
      const [{ stack }] = allClosedSteps(project.automaton, project.run(project.readSentence(line)));
      return project.survey
        .placesOf(stack.state)
        .map(({ rule }) => rule)
        .sort();
    };

    it("are the statements that share a condition, whether it is a node or not", async () => {
      for (const grammar of [SCRIPT, SCRIPT.replaceAll("Condition", "condition")])
        assert.deepEqual(await placesOf('"while" "(" Name "{"', grammar), ["IfStatement", "WhileStatement"]);
    });

    it("leave out a node that may or may not come", async () => {
      const grammar =
        '@top T { One | Two } One { "1" pair } Two { "2" pair } pair { Paren | Tuple } Paren { "(" "x" ")" } Tuple { "(" "x" "," ")" }';
      assert.deepEqual(await placesOf('"1" "(" "x" "x"', grammar), ["One", "Two"]);
    });

    it("keep their level when only one top rule is listed", async () => {
      const grammar = '@top One { "1" Pair } @top Two { "2" Pair } Pair { "(" ")" }';
      assert.deepEqual(await placesOf('"1" "(" "("', grammar, { top: "One" }), ["One"]);
      assert.deepEqual(await placesOf('"1" "(" "("', grammar.replace('"2" Pair', '"2"')), ["Pair"]);
    });
  });
});

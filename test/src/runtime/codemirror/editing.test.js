import assert from "node:assert/strict";
import { buildParser } from "@lezer/generator";
import { parser as javascript } from "@lezer/javascript";
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import fc from "fast-check";
import { lintState } from "#src/runtime/codemirror/lint.js";
import { finish } from "#src/runtime/reading/work.js";
import { longText } from "#tools/bench/corpus.js";
import { realFiles } from "#tools/bench/real-files.js";
import {
  assertLintsAsDiagnose,
  assertLintsWhileEditing,
  DOCUMENTS,
  editorOf,
} from "../../../support/editing.js";
import { RANDOM_CASES, sized } from "../../../support/sizes.js";

const { seed } = fc.readConfigureGlobal();
const STATES = Math.ceil(RANDOM_CASES / 4);
/** editing.slow.js makes the same check in every language. */
const LANGUAGES = sized({ small: ["JSON", "Python", "JavaScript"], full: Object.keys(DOCUMENTS) });

/** Lines of numbers. A `!` is a token only where `accepts` says so. */
function bangLanguage(accepts, tracker) {
  const grammar = `@top T { (Number | Bang | "\\n" | " " | Mark)* } @tokens { Number { @digit+ } Mark { "#" | "%" } }
    @external tokens bang from "x" { Bang }`;
  const externalTokenizer = (_, { Bang }) =>
    new ExternalTokenizer(
      (input, stack) => input.next === 33 && accepts(input, stack) && input.acceptToken(Bang, 1),
      {
        contextual: true,
      },
    );
  return buildParser(grammar, { externalTokenizer }).configure({
    contextTracker: tracker && new ContextTracker(tracker),
  });
}

const numbers = (from, count) => Array.from({ length: count }, (_, i) => `${from + i}`).join(" ");

/** How many errors the text has before the change, and after it. */
function errorsAround(parser, text, changes) {
  const before = editorOf({ parser, text });
  return [before, before.update({ changes }).state].map((state) => assertLintsAsDiagnose(state, parser));
}

describe("the linter in a document that is being edited", () => {
  for (const name of LANGUAGES)
    it(`shows just what diagnose would, in ${name}`, () => {
      const broken = assertLintsWhileEditing(DOCUMENTS[name](), STATES, seed);
      assert.ok(broken > 0 && broken < STATES, `${broken}`);
    });

  it("forgets a letter in Python's indentation, and sees a line that is indented too far", () => {
    const { parser, text } = DOCUMENTS.Python().find(({ text }) => text.split("\n").length > 200);
    const opened = editorOf({ parser, text });
    const heads = [...text.matchAll(/^ *def .*:\n {4}/gm)].slice(0, sized({ small: 4, full: Infinity }));
    for (const { index, 0: head } of heads) {
      const from = index + head.length - 2;
      const typed = opened.update({ changes: { from, insert: "x" } }).state;
      assertLintsAsDiagnose(typed, parser);
      assert.equal(assertLintsAsDiagnose(typed.update({ changes: { from, to: from + 1 } }).state, parser), 0);
      assertLintsAsDiagnose(opened.update({ changes: { from, insert: "    " } }).state, parser);
    }
  });

  const FAR = 3000;
  const tail = `${numbers(10000, FAR / 6)} ! ${numbers(20000, 500)}`;

  it("follows a tokenizer that looks far back or far ahead", () => {
    const looking = (step) =>
      bangLanguage((input) => {
        for (let at = step; input.peek(at) >= 0; at += step) if (input.peek(at) === 35) return true;
        return false;
      });
    assert.deepEqual(errorsAround(looking(-1), `# ${tail}`, { from: 0, to: 1, insert: "%" }), [0, 1]);
    const end = { from: tail.length, to: tail.length + 1, insert: "%" };
    assert.deepEqual(errorsAround(looking(1), `${tail}#`, end), [0, 1]);
  });

  it("tells contexts apart that have the same hash", () => {
    for (const wrap of [(seen) => ({ seen }), (seen) => new Set(seen ? [1] : [])]) {
      const yes = wrap(true);
      const parser = bangLanguage((_, { context }) => context === yes, {
        start: wrap(false),
        shift: (context, _, __, input) => (input.next === 35 ? yes : context),
      });
      assert.deepEqual(errorsAround(parser, `# ${tail}`, { from: 0, to: 1, insert: "%" }), [0, 1]);
    }
  });

  it("follows a context tracker that reads the start of a long construct", () => {
    const grammar = `@top T { Group* Bang? } Group { "(" Name Number* ")" } @skip { " " }
      @tokens { Number { @digit+ } Name { $[a-z]+ } } @context c from "x" @external tokens bang from "x" { Bang }`;
    const externalTokenizer = (_, { Bang }) =>
      new ExternalTokenizer(
        (input, { context }) => input.next === 33 && context && input.acceptToken(Bang, 1),
      );
    const contextTracker = ({ Group }) =>
      new ContextTracker({
        start: false,
        reduce: (context, term, _, input) => context || (term === Group && input.peek(1) === 121),
      });
    const parser = buildParser(grammar, { externalTokenizer, contextTracker });
    const [head, group] = [
      `(n ${numbers(1000, 200)}) (`,
      `y ${numbers(2000, 500)}) (n ${numbers(3000, 500)}) !`,
    ];
    const change = { from: head.length, to: head.length + 1, insert: "n" };
    assert.deepEqual(errorsAround(parser, head + group, change), [0, 1]);
  });

  it("reads little of a long Python file again, wherever the edit is", () => {
    const { parser: python, text } = longText(realFiles("Python"), ({ length }) => length > 100_000);
    let shifts = 0;
    const { context } = python;
    const contextTracker = Object.assign(Object.create(context), {
      shift: (...args) => (shifts++, context.shift(...args)),
    });
    const opened = editorOf({ parser: python.configure({ contextTracker }), text });
    const shiftsOf = (state) => ((shifts = 0), finish(lintState(state)), shifts);
    const whole = shiftsOf(opened);
    for (const share of [0.01, 0.5, 0.9]) {
      const changes = { from: text.indexOf("\n", share * text.length), insert: "\n" };
      assert.ok(shiftsOf(opened.update({ changes }).state) < whole / 10, `${shifts} of ${whole}`);
    }
  });

  it("does not move a context that holds an offset", () => {
    // A `!` must stand within ten characters of the last `#`.
    const parser = bangLanguage((input, { context }) => input.pos - context < 10, {
      start: 0,
      shift: (context, _, __, input) => (input.next === 35 ? input.pos : input.next === 33 ? 0 : context),
    });
    const text = Array.from({ length: 2000 }, (_, i) => `# ${1000 + i} ! `).join("");
    assert.deepEqual(errorsAround(parser, text, { from: 0, insert: "1 ".repeat(20) }), [0, 0]);
  });

  it("names Lezer's nesting limit as diagnose does", () => {
    for (const text of [`${"(".repeat(2900)}1${")".repeat(2900)}`, `${"!".repeat(2900)}1`])
      assert.deepEqual(errorsAround(javascript, text, { from: 0, insert: " " }), [1, 1]);
  });
});

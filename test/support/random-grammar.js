import { buildParser } from "@lezer/generator";
import fc from "fast-check";
import { automatonOf } from "#src/core/automaton/automaton.js";

export const LETTERS = ["a", "b", "c", "d"];
const RULES = ["A", "B", "c1"];

const part = fc
  .tuple(
    fc.constantFrom("", "", "", "", "", "!left ", "!right ", "!plain ", "!cut ", "~maybe "),
    fc.constantFrom(...[...LETTERS, ...LETTERS].map((letter) => `"${letter}"`), ...RULES, ...RULES),
    fc.constantFrom("", "", "", "", "", "", "", "?", "*", "+"),
  )
  .map((pieces) => pieces.join(""));
const production = fc
  .tuple(fc.array(part, { maxLength: 3 }), fc.constantFrom("", "", "", " ~maybe"))
  .map(([parts, end]) => (parts.length ? parts.join(" ") + end : '""'));
const body = fc.array(production, { minLength: 1, maxLength: 3 }).map((choices) => choices.join(" | "));

const grammarText = fc
  .tuple(fc.array(body, { minLength: 1, maxLength: 2 }), body, body, body, fc.boolean())
  .map(([tops, a, b, c, comments]) =>
    [
      ...tops.map((top, i) => `@top T${i} { ${top} }`),
      "@precedence { left @left, right @right, plain, cut @cut }",
      `A { ${a} } B { ${b} } c1 { ${c} }`,
      comments ? '@skip { Comment } @skip {} { Comment { "<" "-"* ">" } }' : "",
    ].join("\n"),
  );

export class Endless extends Error {}

/** Lezer itself loops on some degenerate grammars. This makes it throw instead. */
function bounded(parser) {
  let steps = 0;
  return Object.assign(parser.configure({}), {
    createParse(...args) {
      steps = 0;
      return parser.createParse.apply(this, args);
    },
    // The generator can drop a goto that a reduction needs. Lezer then jumps to an unrelated state.
    getGoto(state, term) {
      if (parser.getGoto(state, term) < 0) throw new Endless();
      return parser.getGoto(state, term);
    },
    stateSlot(state, slot) {
      if (++steps > 5000 || !(state >= 0 && state * 6 < parser.states.length)) throw new Endless();
      return parser.stateSlot(state, slot);
    },
  });
}

/** Seeded grammars that the generator accepts. Every token is one character. */
export function randomGrammars(count) {
  const found = [];
  for (let round = 0; found.length < count; round++)
    for (const text of fc.sample(fc.noBias(grammarText), {
      numRuns: 100,
      seed: fc.readConfigureGlobal().seed + round,
    }))
      try {
        const parser = buildParser(text, { warn() {}, includeNames: true });
        // On rules that can never finish, the generator may leave a state that reads tokens without a tokenizer.
        const { rows, eof } = automatonOf(parser);
        const deaf = rows.some(
          (row) => !row.tokenizers && [...row.actions.keys()].some((token) => token !== eof),
        );
        if (deaf || rows.length < 8) continue;
        for (const top of Object.keys(parser.topRules))
          for (const input of textsUpTo(LETTERS, 2)) strictStop(bounded(parser).configure({ top }), input);
        found.push({ text, parser: bounded(parser) });
      } catch {
        // Most random grammars have conflicts, and some never finish a parse.
      }
  return found.slice(0, count);
}

export function* textsUpTo(alphabet, length, prefix = "") {
  yield prefix;
  if (length) for (const letter of alphabet) yield* textsUpTo(alphabet, length - 1, prefix + letter);
}

/** Where Lezer's strict parse stops, or null for valid text. */
export function strictStop(parser, text) {
  try {
    parser.configure({ strict: true }).parse(text);
    return null;
  } catch (error) {
    const stop = /^No parse at (\d+)/.exec(error.message);
    if (!stop) throw error;
    return Number(stop[1]);
  }
}

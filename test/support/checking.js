import { buildParser } from "@lezer/generator";
import { checkGrammarText } from "#src/grammar/conflicts/check.js";
import { applyChanges } from "#src/core/text/change.js";
import { generatorsOf } from "#tools/generator/check-run.js";
import { readGenerator } from "#tools/generator/seam.js";

export function checker(release) {
  const generators = generatorsOf(readGenerator(release));
  return (text, options) => checkGrammarText(generators, text, options);
}

export const check = checker();

export const WORDS = '@skip { space } @tokens { space { " "+ } Name { $[a-z]+ } }';

export const DANGLING = `@top Block { step }
step { "if" Flag step ("else" step)? | "run" }
@skip { " " }
@tokens { Flag { $[A-Z]+ } }
`;

export const at = (text, { from, to }) => text.slice(from, to);

export const withCure = (text, { cures }, rank = 0) => applyChanges(text, cures[rank].changes);

/** From the plain generator. Null if it refuses the grammar. */
export function plainParser(text) {
  try {
    return buildParser(text, { warn() {} }).configure({ strict: true });
  } catch {
    return null;
  }
}

/** Null for a syntax error. */
export function treeOf(parser, text) {
  try {
    return parser.parse(text).toString();
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

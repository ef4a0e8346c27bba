// Shrinks a refused text to a short example that is refused for the same cause.
//
// The example should belong to the language, and only a reference parser can confirm that. So the shrinker first works
// carefully: the error state must stay the same, and the words around the error stay as they are. If there is a
// reference, the shrinker then goes on more freely. It asks the reference late, because each question is slow.

import { isCloser, isOpener } from "../../../core/text/punctuation.js";
import { roughScannerOf } from "../../../runtime/reading/rough-scan.js";
import type { Site } from "../../../runtime/reading/site.js";
import type { Reference } from "../reference.js";
import { editedText } from "../shrink/edited-base.js";
import type { EditedBase } from "../shrink/edited-base.js";
import { shrinkText } from "../shrink/shrink-text.js";
import { shrinkBase } from "../shrink/shrink.js";
import type { ShrinkTest } from "../shrink/shrink.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { cluesOf, stateKeyOf } from "./clues.js";
import { withProtectedWords } from "./protect.js";
import { firstErrorIn } from "./refusal.js";
import { validBaseOf } from "./valid-base.js";
import type { FixStyle } from "./valid-base.js";

/** The first texts of a group are shrunk in turn, until one gives an example that fits on a line. */
const MAX_SHRUNK_TEXTS = 3;
const LINE_LENGTH = 80;
/** With a reference, an example that is longer than this also loses single lines and words. */
const MAX_UNTOUCHED_LENGTH = 30;

/** One careful shrinking of one text of a group. */
interface CarefulShrinking {
  readonly index: number;
  readonly style: FixStyle;
  /** The text after each cut. */
  readonly steps: readonly string[];
}

/** Returns a test of whether a candidate is refused for the cause that `key` names, and is valid for the reference. */
function causeTest(tested: TestedGrammar, key: string, reference?: Reference): ShrinkTest<string> {
  return async (candidate) => {
    const site = firstErrorIn(tested, candidate);
    if (!site || !cluesOf(tested.grammar, site).some((clue) => clue.key === key)) return false;
    return !reference || (await reference.judge(candidate)).kind === "valid";
  };
}

/** Cuts subtrees out of a refused text, and returns the text after each cut. It returns none without a valid base. */
async function stepsOfShrinking(
  tested: TestedGrammar,
  fixed: EditedBase | null,
  keeps: ShrinkTest<string>,
): Promise<string[]> {
  const steps: string[] = [];
  async function keepsAndNotes(edited: EditedBase): Promise<boolean> {
    const candidate = editedText(edited);
    const isKept = await keeps(candidate);
    if (isKept) steps.push(candidate);
    return isKept;
  }
  if (fixed) await keepsAndNotes(await shrinkBase(tested, fixed, keepsAndNotes));
  return steps;
}

/** Returns by how much the numbers of opening and closing brackets differ, outside strings and comments. */
function bracketSurplus({ lexicon }: TestedGrammar, text: string): number {
  const tokens = roughScannerOf(lexicon)(text, 0);
  return Math.abs(tokens.reduce((sum, token) => sum + +isOpener(token.text) - +isCloser(token.text), 0));
}

function carefulSteps(tested: TestedGrammar, text: string, key: string, style: FixStyle): Promise<string[]> {
  const { grammar } = tested;
  const site = firstErrorIn(tested, text)!;
  const fixed = validBaseOf(tested, text, style);
  const hasCause = causeTest(tested, key);
  // A fix may have removed one bracket of a pair. If a cut then removed the other bracket, the example would be
  // unbalanced.
  const surplus = bracketSurplus(tested, text);
  const showsCause: ShrinkTest<string> = (candidate) =>
    bracketSurplus(tested, candidate) <= surplus && hasCause(candidate);
  const { liesIn } = cluesOf(grammar, site).find((clue) => clue.key === key)!;
  if (liesIn) return stepsOfShrinking(tested, fixed, showsCause);
  const errorOf = (each: Site | null): string | null =>
    each && `${stateKeyOf(grammar, each)} ${each.found.tokens[0]}`;
  return stepsOfShrinking(
    tested,
    fixed && withProtectedWords(tested, fixed, site.found.from),
    (candidate) => errorOf(firstErrorIn(tested, candidate)) === errorOf(site) && showsCause(candidate),
  );
}

async function bestCarefulShrinking(
  tested: TestedGrammar,
  texts: readonly string[],
  key: string,
): Promise<CarefulShrinking> {
  const lengthOf = ({ steps }: CarefulShrinking): number => steps.at(-1)?.length ?? Infinity;
  let best: CarefulShrinking = { index: 0, style: "repair", steps: [] };
  for (const style of ["repair", "removal"] as const)
    for (const [index, text] of texts.slice(0, MAX_SHRUNK_TEXTS).entries()) {
      const shrinking = { index, style, steps: await carefulSteps(tested, text, key, style) };
      if (lengthOf(shrinking) < lengthOf(best)) best = shrinking;
      if (lengthOf(best) < LINE_LENGTH) return best;
    }
  return best;
}

/** Returns a late step that passes a test, by bisection. The last step is tried first, because it usually passes. */
async function lateStep(steps: readonly string[], test: ShrinkTest<string>): Promise<string | undefined> {
  let [passing, failing] = [-1, steps.length];
  for (let next = failing - 1; next > passing; next = (passing + failing) >> 1)
    if (await test(steps[next])) passing = next;
    else failing = next;
  return steps[passing];
}

/**
 * Returns an example for a group of texts, if there is one, and the index of the text that it comes from. `key` is the
 * key of the clue that names the group's cause.
 */
export async function exampleOf(
  tested: TestedGrammar,
  texts: readonly string[],
  key: string,
  reference?: Reference,
): Promise<{ example: string | undefined; index: number }> {
  const { index, style, steps } = await bestCarefulShrinking(tested, texts, key);
  if (!reference) return { example: steps.at(-1), index };
  const keeps = causeTest(tested, key, reference);
  const start = (await lateStep(steps, keeps)) ?? texts[index];
  const example = (await stepsOfShrinking(tested, validBaseOf(tested, start, style), keeps)).at(-1) ?? start;
  return {
    example: example.length <= MAX_UNTOUCHED_LENGTH ? example : await shrinkText(example, keeps),
    index,
  };
}

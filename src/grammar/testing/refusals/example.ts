// Shrinks a refused text to a short example that is refused for the same cause.
//
// The example should belong to the language, and only a reference parser can confirm that. Without a reference, the
// shrinker is therefore more careful: the error state must stay the same, and the tokens around the error stay as they are.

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

/** An example is short enough if it fits on a line of this length. */
const LINE_LENGTH = 80;
/** The shortest texts of a group are shrunk in turn, until one gives an example that is short enough. */
const MAX_SHRUNK_TEXTS = 3;
/** A reference can confirm any cut. With one, an example that is longer than this also loses single lines and words. */
const MAX_UNTOUCHED_LENGTH = 30;

/** Returns a test of whether a candidate is refused for the cause that `key` names, and is valid for the reference. */
function causeTest(tested: TestedGrammar, key: string, reference?: Reference): ShrinkTest<string> {
  return async (candidate) => {
    const site = firstErrorIn(tested, candidate);
    if (!site || !cluesOf(tested.grammar, site).some((clue) => clue.key === key)) return false;
    return !reference || (await reference.judge(candidate)).kind === "valid";
  };
}

/** Cuts subtrees out of a refused text. Returns null if the text has no valid base. */
async function shrinkRefused(
  tested: TestedGrammar,
  text: string,
  keeps: ShrinkTest<string>,
  protect: (edited: EditedBase) => EditedBase = (edited) => edited,
): Promise<string | null> {
  const fixed = validBaseOf(tested, text);
  if (!fixed) return null;
  const [first, ...optional] = fixed.optional;
  const start = protect({ base: fixed.base, required: [first], optional });
  const example = editedText(await shrinkBase(tested, start, (edited) => keeps(editedText(edited))));
  return (await keeps(example)) ? example : null;
}

/** Shrinks a text without a reference. Returns the text after each cut, or no texts if the text has no valid base. */
async function shrinkCarefully(tested: TestedGrammar, text: string, key: string): Promise<string[]> {
  const { grammar } = tested;
  const site = firstErrorIn(tested, text)!;
  const { liesIn } = cluesOf(grammar, site).find((clue) => clue.key === key)!;
  const errorOf = (each: Site | null): string | null =>
    each && `${stateKeyOf(grammar, each)} ${each.found.tokens[0]}`;
  const showsCause = causeTest(tested, key);
  const steps: string[] = [];
  async function keeps(candidate: string): Promise<boolean> {
    if (!liesIn && errorOf(firstErrorIn(tested, candidate)) !== errorOf(site)) return false;
    const isKept = await showsCause(candidate);
    if (isKept) steps.push(candidate);
    return isKept;
  }
  await shrinkRefused(
    tested,
    text,
    keeps,
    liesIn ? undefined : (edited) => withProtectedWords(edited, site.found.from),
  );
  return steps;
}

/** Returns a late step that passes a test, by bisection. The last step is tried first, because it usually passes. */
async function lateStep(steps: readonly string[], test: ShrinkTest<string>): Promise<string | undefined> {
  let [passing, failing] = [-1, steps.length];
  for (let next = failing - 1; next > passing; next = (passing + failing) >> 1)
    if (await test(steps[next])) passing = next;
    else failing = next;
  return steps[passing];
}

async function shrinkAlongDerivation(
  tested: TestedGrammar,
  text: string,
  key: string,
  reference?: Reference,
): Promise<string | null> {
  const steps = await shrinkCarefully(tested, text, key);
  if (!reference || !steps.length) return steps.at(-1) ?? null;
  // Each question to the reference is slow, so the shrinker goes on from a short text that the reference accepts.
  const keeps = causeTest(tested, key, reference);
  return shrinkRefused(tested, (await lateStep(steps, keeps)) ?? text, keeps);
}

/**
 * Returns an example for a group of texts, with the index of the text that it comes from. Returns null if none of the
 * first texts could be shrunk. `key` is the key of the clue that names the group's cause.
 */
export async function exampleOf(
  tested: TestedGrammar,
  texts: readonly string[],
  key: string,
  reference?: Reference,
): Promise<{ example: string; index: number } | null> {
  let best: { example: string; index: number } | null = null;
  for (const [index, text] of texts.slice(0, MAX_SHRUNK_TEXTS).entries()) {
    const example = await shrinkAlongDerivation(tested, text, key, reference);
    if (example === null) continue;
    if (!best || example.length < best.example.length) best = { example, index };
    if (example.length < LINE_LENGTH) break;
  }
  if (!reference || (best && best.example.length <= MAX_UNTOUCHED_LENGTH)) return best;
  const { example, index } = best ?? { example: texts[0], index: 0 };
  return { example: await shrinkText(example, causeTest(tested, key, reference)), index };
}

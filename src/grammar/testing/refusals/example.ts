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
import type { TestedGrammar } from "../tested-grammar.js";
import { cluesOf, stateKeyOf } from "./clues.js";
import { withProtectedWords } from "./protect.js";
import { firstErrorIn } from "./refusal.js";
import { validBaseOf } from "./valid-base.js";

/** With a reference, an example that is still longer than this is also shrunk without regard to its derivation. */
const SHORT_ENOUGH = 30;

/** Returns the example, or null if the text could not be shrunk. `key` is the key of the clue that names the cause. */
export async function exampleOf(
  tested: TestedGrammar,
  text: string,
  key: string,
  reference?: Reference,
): Promise<string | null> {
  const { grammar } = tested;
  const site = firstErrorIn(tested, text)!;
  const { liesIn } = cluesOf(grammar, site).find((clue) => clue.key === key)!;
  const isCareful = !reference && !liesIn;
  const errorOf = (each: Site): string => `${stateKeyOf(grammar, each)} ${each.found.tokens[0]}`;

  async function showsCause(candidate: string): Promise<boolean> {
    const other = firstErrorIn(tested, candidate);
    if (!other || (isCareful && errorOf(other) !== errorOf(site))) return false;
    if (!cluesOf(grammar, other).some((clue) => clue.key === key)) return false;
    return !reference || (await reference.judge(candidate)).kind === "valid";
  }

  let example: string | null = null;
  const fixed = validBaseOf(tested, text);
  if (fixed) {
    const [first, ...optional] = fixed.optional;
    const start = { base: fixed.base, required: [first], optional };
    const keeps = (edited: EditedBase): Promise<boolean> => showsCause(editedText(edited));
    const shrunk = await shrinkBase(
      tested,
      isCareful ? withProtectedWords(start, site.found.from) : start,
      keeps,
    );
    if (await keeps(shrunk)) example = editedText(shrunk);
  }
  if (!reference || (example !== null && example.length <= SHORT_ENOUGH)) return example;
  return shrinkText(example ?? text, showsCause);
}

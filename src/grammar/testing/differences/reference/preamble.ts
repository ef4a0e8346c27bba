// Some languages need a preamble that their grammar leaves optional, such as Go's `package` clause. The reference then
// refuses nearly every generated text, which would leave nothing to mutate. A valid file shows what the preamble is.

import type { Reference } from "../../reference.js";
import { shrinkValid } from "../../shrink/shrink.js";
import type { TestedGrammar, ValidText } from "../../tested-grammar.js";
import { surelyAccepts } from "../parses.js";
import { shortestFirst } from "../wording.js";

/** This many of the shortest valid texts are offered to the reference. A tree case is often only a fragment. */
const MAX_OFFERED = 8;

/** Returns the least that is left of a valid text while the reference accepts it, or null if it accepts none. */
export async function findPreamble(
  tested: TestedGrammar,
  reference: Reference,
  validTexts: readonly ValidText[],
): Promise<string | null> {
  const isValid = async (text: string): Promise<boolean> => (await reference.judge(text)).kind === "valid";
  const texts = shortestFirst(new Set(validTexts.map(({ text }) => text).filter((text) => text.trim())));
  // The shortest texts may all be fragments, so the longest is offered last.
  for (const text of new Set([...texts.slice(0, MAX_OFFERED), ...texts.slice(-1)]))
    if (surelyAccepts(tested, text) && (await isValid(text))) return shrinkValid(tested, text, isValid);
  return null;
}

/** Yields each text after the preamble, if the grammar accepts the two together. */
export function* afterPreamble(
  tested: TestedGrammar,
  preamble: string,
  texts: Iterable<string>,
): Generator<string> {
  for (const text of texts) {
    const joined = [`${preamble}\n${text}`, `${preamble} ${text}`, preamble + text];
    const valid = joined.find((each) => surelyAccepts(tested, each));
    if (valid !== undefined) yield valid;
  }
}

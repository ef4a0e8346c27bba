// Rejects edits that get far only because they treat two mistakes as one. For example, if `def f()` lacks both its
// colon and its body, then `del f()` parses to the end. The right repair is still the colon, with a second error after
// it.

import type { Change } from "../../core/text/change.js";
import { isAtLineEnd } from "../../core/text/characters.js";
import { isTerminator } from "../../core/text/punctuation.js";
import type { ConfirmedEdit } from "./edit.js";
import type { ErrorSurroundings } from "./surroundings.js";

/**
 * Whether a change joins an unclosed string with the next line, although the string was not meant to continue there.
 * There are two signs of that: the string's line ends like a statement, as in `f("a);`, or the parser fails again at
 * the end of a line. `reach` is where the parser fails after the change.
 */
export function wronglyExtendsString(
  surroundings: ErrorSurroundings,
  { from, to }: Change,
  reach: number,
): boolean {
  if (surroundings.site.malformedToken?.kind !== "unclosed") return false;
  const lineBreakIndex = surroundings.read(from, to).search(/[\r\n]/);
  if (lineBreakIndex < 0) return false;
  const endOfLine = from + lineBreakIndex;
  const endsLikeStatement = isTerminator(surroundings.read(endOfLine - 1, endOfLine));
  return endsLikeStatement || (reach < Infinity && isAtLineEnd(surroundings.read(reach, reach + 1)));
}

/** Whether an edit changes code that the parser had accepted, by removing a keyword or by an unrelated replacement. */
const discardsAcceptedCode = ({ cost }: ConfirmedEdit): boolean =>
  cost.has("before the error") &&
  cost.has(
    "extra keyword",
    "keyword replaces keyword",
    "misspelt word is a keyword",
    "unrelated replacement",
  );

/**
 * Whether an edit ends the line with the `:` or `;` that the message asks for, and the parser then gets past that line.
 */
function finishesLineAsExpected({ cost, failsOnSameLine }: ConfirmedEdit): boolean {
  const isExpected = cost.has("listed in the message") && !cost.has("before the error");
  const endsLine = cost.has("delimiter ends line") && cost.has("missing colon", "missing terminator");
  return isExpected && endsLine && !failsOnSameLine;
}

/** Removes the edits that merge two mistakes. `edits` must have the best edit first, and so does the result. */
export function withoutMergedMistakes(edits: readonly ConfirmedEdit[]): ConfirmedEdit[] {
  // If the text only ends too early, what it has so far is unfinished and not wrong.
  const kept = edits.filter((edit) => !(discardsAcceptedCode(edit) && edit.cost.has("text ends early")));
  const [best] = kept;
  const isSuspect = best && (discardsAcceptedCode(best) || best.cost.has("additional placeholder"));
  // If a simple `:` or `;` fixes the line and reveals a second error, the suspect edit got further by hiding that
  // error.
  const simpleFix = isSuspect && kept.find(finishesLineAsExpected);
  return simpleFix && simpleFix.reach < best.reach ? [simpleFix] : kept;
}

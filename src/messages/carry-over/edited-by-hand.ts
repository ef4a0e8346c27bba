// Tells whether an author has edited a sentence and left its old comments under it. Such a sentence says where the
// author wants the message, so an update must not move it back to the recorded items.

import { tokenText } from "../error-states/spell.js";
import type { Analysis } from "../file/analysis.js";
import { oneLine } from "../../core/text/printable.js";
import type { OldSentence } from "./recorded-state.js";

const withoutSpaces = (text: string): string => oneLine(text).replace(/\s/g, "");

/** Whether `text` consists of `pieces` in order, with any text between one piece and the next. */
function matches(text: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined || !text.startsWith(first)) return text === first;
  let at = first.length;
  for (const piece of rest) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return text.slice(at).endsWith(last);
}

/** The `## Example` line spells the sentence as it was when the comments were written. A token without text matches anything. */
export function isEditedByHand(
  { grammar, examples }: Analysis,
  { stem, lasts, example }: OldSentence,
): boolean {
  if (example === undefined) return false;
  const pieces = [""];
  for (const [i, name] of [...stem, lasts[0]].entries()) {
    const token = grammar.findToken(name);
    const isUnspelled = token === undefined || (i === stem.length && example.endsWith("›"));
    const text = isUnspelled ? undefined : tokenText(grammar, examples, token);
    if (text === undefined) pieces.push("");
    else pieces[pieces.length - 1] += withoutSpaces(text);
  }
  return !matches(withoutSpaces(example), pieces);
}

// Detects that an author has edited a sentence and left its old `##` comments under it. Such a sentence says where the
// author wants the message, so the carry-over must not move it back to the state that the comments describe.
//
// The `## Example` comment has the sentence as text, as it was when the comments were written. So the sentence has been
// edited if its tokens no longer give that text.

import { oneLine } from "../../core/text/printable.js";
import { tokenText } from "../error-states/write-out.js";
import type { Analysis } from "../file/analysis.js";
import type { OldSentence } from "./old-sentences.js";

const withoutSpaces = (text: string): string => oneLine(text).replace(/\s/g, "");

/** Whether `text` consists of the fragments in order, with any text between one fragment and the next. */
function matchesWithGaps(text: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined || !text.startsWith(first)) return text === first;
  let offset = first.length;
  for (const fragment of rest) {
    const found = text.indexOf(fragment, offset);
    if (found < 0) return false;
    offset = found + fragment.length;
  }
  return text.slice(offset).endsWith(last);
}

/** Whether the sentence differs from its `## Example` comment. A token whose text is not known matches any text. */
export function isEditedByHand(
  { grammar, examples }: Analysis,
  { validTokens, lastTokens, example }: OldSentence,
): boolean {
  if (example === undefined) return false;
  const fragments = [""];
  for (const [i, name] of [...validTokens, lastTokens[0]].entries()) {
    const token = grammar.findToken(name);
    // An example can end with a name in angle quotes, such as `‹invalid›`, in place of the last token's text.
    const isShownAsName = i === validTokens.length && example.endsWith("›");
    const text = token === undefined || isShownAsName ? undefined : tokenText(grammar, examples, token);
    if (text === undefined) fragments.push("");
    else fragments[fragments.length - 1] += withoutSpaces(text);
  }
  return !matchesWithGaps(withoutSpaces(example), fragments);
}

// The external tokenizers for Grain's white space and line breaks. A line break that matters to the grammar becomes the
// token `lineBreak`. Any other becomes `ignoredBreak`, which is skipped. context.ts tracks what the choice depends on.

import { ExternalTokenizer } from "@lezer/lr";
import type { InputStream, Stack } from "@lezer/lr";
import { afterComment, afterLineComment, afterWhiteSpace, breakLength, isBlank } from "./characters.js";
import { APOSTROPHE, BACKSLASH, END, HASH, LOWER_E, SLASH, SPACE, startsLineComment } from "./characters.js";
import type { LayoutContext } from "./context.js";
import { _else, charText, ignoredBreak, lineBreak, space } from "./generated/parser.terms.js";

/**
 * Whether the `else` of an open `if` follows the line break at `offset`. The parser's one token of lookahead is too
 * little.
 */
function elseFollows(input: InputStream, stack: Stack, offset: number): boolean {
  let start = afterWhiteSpace(input, offset);
  const first = input.peek(start);
  if ((first !== LOWER_E && first !== SLASH && first !== HASH) || !stack.canShift(_else)) return false;
  for (let end; (end = afterComment(input, start)) > start;) start = afterWhiteSpace(input, end);
  const word = String.fromCharCode(...[0, 1, 2, 3, 4].map((i) => input.peek(start + i)));
  return /^else\b/.test(word);
}

function breakCounts(stack: Stack): boolean {
  const { breaks } = stack.context as LayoutContext;
  return breaks === "count" || (breaks === "afterComma" && stack.canShift(lineBreak));
}

export const layout = new ExternalTokenizer((input, stack) => {
  if (input.next > SPACE) {
    // A line comment ends the line. Where the line must not end, the comment is read as the line break, so that the
    // error is reported at the comment.
    const isComment = (input.next === SLASH || input.next === HASH) && startsLineComment(input, 0);
    if (isComment && breakCounts(stack) && !stack.canShift(lineBreak))
      input.acceptToken(lineBreak, afterLineComment(input, 0));
    return;
  }
  // This runs for every space in the text, so it reads each character only once.
  let blanks = 0;
  let character = input.peek(0);
  while (isBlank(character)) character = input.peek(++blanks);
  const length = breakLength(input, blanks, character);
  if (!length) {
    if (blanks) input.acceptToken(space, blanks);
  } else if (breakCounts(stack) && !elseFollows(input, stack, blanks))
    input.acceptToken(lineBreak, blanks + length);
  else input.acceptToken(ignoredBreak, afterWhiteSpace(input, blanks));
});

/**
 * Reads the plain text in a character literal. If a line break cuts the literal short, it gives the token `lineBreak`,
 * so that the error is not reported as a bad escape.
 */
export const charContent = new ExternalTokenizer((input) => {
  const start = input.pos;
  let { next } = input;
  while (next !== END && next !== APOSTROPHE && next !== BACKSLASH && !breakLength(input, 0, next))
    next = input.advance();
  const length = breakLength(input, 0, next);
  if (input.pos > start) input.acceptToken(charText);
  else if (length) input.acceptToken(lineBreak, length);
});

// The external tokenizer for white space that separates two operands, as in `A B`.

import { ExternalTokenizer } from "@lezer/lr";
import { gap } from "./generated/parser.terms.js";

// These patterns must agree with `space`, `Name` and `Group` in relax.grammar.
const BLANK = /[ \t\n\r\f]/;
const OPERAND_START = /[A-Za-z0-9.*[-]/;

const is = (kind: RegExp, code: number): boolean => code >= 0 && kind.test(String.fromCharCode(code));

/**
 * Reads white space between two operands. Lezer asks for this token only after an operand, so it is enough to check
 * that another operand follows. All other white space is skipped.
 */
export const gaps: ExternalTokenizer = new ExternalTokenizer((input) => {
  if (!is(BLANK, input.next)) return;
  while (is(BLANK, input.next)) input.advance();
  if (is(OPERAND_START, input.next)) input.acceptToken(gap);
});

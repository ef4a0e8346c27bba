// Two external tokenizers for Grain's arrows. `parameters` distinguishes the `(` of a function's parameters from the
// `(` of a tuple. `guardEnd` distinguishes the `=>` that ends a `when` guard from the `=>` of a function.
//
// Only the arrow after the closing parenthesis shows that these are parameters, so the tokenizer must look ahead to it
// from the opening parenthesis. One scan records the answer for every parenthesis that it passes, so nested parentheses
// take linear time.

import { ExternalTokenizer } from "@lezer/lr";
import type { InputStream } from "@lezer/lr";
import * as chars from "./characters.js";
import { endsGuard } from "./context.js";
import { _if, guardArrow, parametersOpen } from "./generated/parser.terms.js";

type Arrow = "=>" | "->" | null;

/** The arrow that follows a pair of parentheses, if there is one. */
interface ArrowScan {
  readonly arrow: Arrow;
  /** How many characters past the opening parenthesis the scan read to find the answer. */
  readonly reach: number;
}

/** The results of earlier scans, by the position of the opening parenthesis. A stream serves one parse of one text. */
const scansByStream = new WeakMap<InputStream, Map<number, ArrowScan>>();

function arrowAt(input: InputStream, offset: number): Arrow {
  const first = input.peek(offset);
  if ((first !== chars.EQUALS && first !== chars.MINUS) || input.peek(offset + 1) !== chars.GREATER)
    return null;
  return first === chars.EQUALS ? "=>" : "->";
}

/** Returns the offset after any blanks and block comments at `offset`. */
function nextOnLine(input: InputStream, offset: number): number {
  let start = chars.afterBlanks(input, offset);
  for (let end; (end = chars.afterBlockComment(input, start)) > start;) start = chars.afterBlanks(input, end);
  return start;
}

/**
 * Advances the stream from an opening parenthesis until its arrow is known. Records that, and the same for all
 * parentheses inside.
 */
function scan(input: InputStream, scans: Map<number, ArrowScan>): void {
  // `read` counts the characters read. It differs from the distance in positions if the parse covers several ranges of
  // a document.
  const open: { closer: number; pos: number; read: number }[] = [];
  let read = 0;
  do {
    const { next, pos } = input;
    let length = 1;
    if (next === chars.PARENTHESIS_OPEN) open.push({ closer: chars.PARENTHESIS_CLOSE, pos, read });
    else if (next === chars.SQUARE_OPEN) open.push({ closer: chars.SQUARE_CLOSE, pos, read });
    else if (next === chars.BRACE_OPEN) open.push({ closer: chars.BRACE_CLOSE, pos, read });
    else if (next === chars.PARENTHESIS_CLOSE || next === chars.SQUARE_CLOSE || next === chars.BRACE_CLOSE) {
      if (next !== open.at(-1)!.closer) break;
      const opener = open.pop()!;
      if (next === chars.PARENTHESIS_CLOSE) {
        length = nextOnLine(input, 1);
        scans.set(opener.pos, { arrow: arrowAt(input, length), reach: read + length - opener.read });
      }
    } else if (next === chars.QUOTE || next === chars.APOSTROPHE) length = chars.afterQuoted(input, 0);
    else if (next === chars.SLASH || next === chars.HASH) length = chars.afterComment(input, 0) || 1;
    // Parameters cannot contain `;` or `=>`, so there is no need to read further.
    else if (next === chars.SEMICOLON || (next === chars.EQUALS && arrowAt(input, 0))) break;
    input.advance(length);
    read += length;
  } while (open.length && input.next !== chars.END);
  for (const opener of open) scans.set(opener.pos, { arrow: null, reach: read - opener.read });
}

function arrowAfterParentheses(input: InputStream): Arrow {
  const start = input.pos;
  let scans = scansByStream.get(input);
  if (!scans) scansByStream.set(input, (scans = new Map()));
  const known = scans.get(start);
  if (!known) scan(input, scans);
  // Peek as far as the scan did, so that Lezer knows which text the answer depends on. Otherwise it would reuse this
  // node after an edit to that text.
  else for (let last = known.reach + 1; last > 0 && input.peek(last) === chars.END;) last--;
  return scans.get(start)!.arrow;
}

export const parameters = new ExternalTokenizer((input, stack) => {
  if (input.next !== chars.PARENTHESIS_OPEN) return;
  const end = input.pos + 1;
  const arrow = arrowAfterParentheses(input);
  // A `=>` starts a function body only where an expression can start, which is where `if` can come. After a type or a
  // guard, it belongs to a match branch.
  if (arrow === "->" || (arrow && !endsGuard(stack.context) && stack.canShift(_if)))
    input.acceptTokenTo(parametersOpen, end);
});

export const guardEnd = new ExternalTokenizer((input, stack) => {
  if (endsGuard(stack.context) && arrowAt(input, 0) === "=>") input.acceptToken(guardArrow, 2);
});

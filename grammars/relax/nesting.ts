// Refuses text whose brackets are nested too deeply. Lezer builds its tree by recursion, so on a very deep tree it
// overflows the stack, or silently drops nodes.

import type { LRParser } from "@lezer/lr";
import { diagnose } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { messages } from "./generated/messages.js";

const DEEPEST = 1000;

function firstTooDeep(text: string): number | undefined {
  for (let at = 0, depth = 0; at < text.length; at++)
    if (text[at] === "[" && ++depth > DEEPEST) return at;
    else if (text[at] === "]" && depth) depth--;
  return undefined;
}

/**
 * If the text is nested too deeply, returns its first error. That is the nesting, unless a syntax error comes earlier.
 */
export function refuseDeepNesting(parser: LRParser, text: string): Diagnostic | undefined {
  const at = firstTooDeep(text);
  if (at === undefined) return undefined;
  // The text is cut off inside a group, so it always has an error. The repairs are dropped, because they were not tried
  // on the whole text.
  const first = { ...diagnose(parser, text.slice(0, at), { messages }).diagnostics[0], repairs: [] };
  if (first.from < at) return first;
  const { state, line, column } = first;
  const message = `Groups can be nested ${DEEPEST} deep at most. Remove some brackets.`;
  return {
    from: at,
    to: at + 1,
    line,
    column,
    state,
    written: false,
    message,
    expected: [],
    related: [],
    repairs: [],
  };
}

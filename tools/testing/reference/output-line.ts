// Picks the one line of a reference's output that says what is wrong.

import { stripVTControlCharacters } from "node:util";
import { printable } from "../../../src/core/text/printable.js";

/** A longer line is cut, since some parsers quote the whole text in their message. */
const MAX_LENGTH = 200;

/** How an error's line may look, with the surest form first. */
const USEFUL_LINES = [
  // Python and Node print a stack trace or the source line before a line such as `SyntaxError: invalid syntax`.
  /^[\w.]*(Error|Exception)\b.*:/,
  // A compiler may print a heading or a warning before its first error.
  /^(?=\S).*\berror\b/i,
  /\p{L}/u,
];

export function usefulLine(output: string): string | undefined {
  const lines = stripVTControlCharacters(output).split(/[\r\n]+/);
  for (const form of USEFUL_LINES) {
    const line = lines.find((each) => form.test(each.slice(0, MAX_LENGTH)))?.trim();
    if (line) return printable(line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line);
  }
  return undefined;
}

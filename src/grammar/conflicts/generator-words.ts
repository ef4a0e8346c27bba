// Makes a problem of an error or warning that is in the generator's own words.

import { problem } from "./problem.js";
import type { Problem, Span } from "./problem.js";

// The generator counts columns from 0.
export const POSITION = / \((\d+):(\d+)\)$/;

/** The name, keyword or string at `from`. */
export function wordAt(text: string, from: number): Span {
  const word = /[@\p{L}\p{N}_-]+|"(\\.|[^"\\\n])*"/uy;
  word.lastIndex = from;
  return { from, to: Math.min(word.test(text) ? word.lastIndex : from + 1, text.length) };
}

export const withoutPosition = (message: string): string => message.replace(POSITION, "");

function offsetOf(text: string, message: string): number | undefined {
  const position = POSITION.exec(message);
  // For the generator, only a line feed ends a line.
  const before = position && text.split("\n", +position[1] - 1);
  return before?.reduce((offset, line) => offset + line.length + 1, +position![2]);
}

/** A message without a position gets an empty span at the start of the text. */
export function inGeneratorWords(text: string, message: string, from = offsetOf(text, message)): Problem {
  const span = from === undefined ? { from: 0, to: 0 } : wordAt(text, from);
  return problem("generator", span, withoutPosition(message).replace("token ''", "end of the file"));
}

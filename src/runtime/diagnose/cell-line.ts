// Finds the line of the writer's document on which a cell of the parser's stack starts. That is the value of a variable
// such as `$line2` in a written message.

import { pop } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Lines } from "../../core/text/lines.js";
import type { Site } from "../reading/site.js";

/**
 * Returns where the first token of a cell starts. The cell's own `start` can be earlier: if a rule starts with an empty
 * part, Lezer starts it at the end of the previous token, before any white space and comments. For a cell without
 * tokens, the result is the start of the next token.
 */
function firstTokenStart({ reading, lexicon, found }: Site, { start, state }: Stack): number {
  const isInComment = lexicon.automaton.rows[state].inSkipRule;
  if (isInComment) return start;
  const { parse } = reading.attempt({ from: start, to: start, insert: "" });
  const seen = parse.watch();
  for (let isRunning = true; isRunning && parse.pos < found.from; seen.length = 0) {
    isRunning = parse.run(1);
    const first = seen.find(({ from, to, use }) => use === "shifted" && from >= start && to > from);
    if (first) return first.from;
  }
  return found.from;
}

/**
 * Returns the line of a cell of `stack`. The top cell has the index 0. `lines` are the lines of the document.
 *
 * An inner `if` without its `end` takes that of the outer `if`, so the stack holds the wrong one. If the cell is the opener
 * that the parser holds open, and the best repair closes another opener with the same text (`closed`), that one counts.
 */
export function lineOfCell(
  site: Site,
  stack: Stack,
  index: number,
  lines: Lines,
  closed?: { from: number; text: string },
): number {
  const { text, view } = site.reading;
  let start = firstTokenStart(site, pop(stack, index)!);
  if (closed && closed.from > start && text.read(start, start + closed.text.length) === closed.text)
    start = closed.from;
  return lines.positionOf(view.toDocument(text.toBase(start))).line;
}

// What indentation says against the brackets of an edited text.

import { openBrackets } from "../reading/brackets.js";
import type { Site } from "../reading/site.js";
import type { Trial } from "../reading/trial.js";
import type { Change } from "../text/change.js";
import { contains, isCloser, isOpener } from "../text/marks.js";
import { indentationAt } from "./respace.js";

/** More overdue brackets than this are all as bad. */
const MAX_OVERDUE = 8;
/** How far away the next line may start. */
const LONGEST_LINE = 1000;

/** How many brackets are open at `offset` that the edit put in, or that are older and indented no less than that line. */
export function overdueBrackets({ reading, lexicon }: Site, change: Change, offset: number): number {
  const trial = reading.attempt(change);
  const { parse, text } = trial;
  trial.runTo(offset);
  if (parse.status !== "running") return 0;
  const [stack] = parse.snapshot().stacks();
  const indentation = parse.pos < text.length ? indentationAt(text, parse.pos).length : 0;
  let count = 0;
  for (const { from } of openBrackets(lexicon.automaton, text, stack, parse.pos)) {
    // As the `{` of a function does for a line of its body.
    const enclosesLine = from < change.from && indentationAt(text, from).length < indentation;
    if (enclosesLine || count > MAX_OVERDUE) break;
    if (from < change.from + change.insert.length) count++;
  }
  return count;
}

/** Whether a bracket that the edit puts in takes in a line that is not indented for it. It would pair with a stray closer. */
export function enclosesPeers({ lexicon }: Site, { parse, text }: Trial, { from, insert }: Change): boolean {
  if (!contains(insert, isOpener)) return false;
  const nextLine = /[\r\n]([ \t]*)(\S)/.exec(text.read(from, from + LONGEST_LINE));
  if (!nextLine) return false;
  const [upToFirst, indentation, first] = nextLine;
  if (isCloser(first) || indentation.length > indentationAt(text, from).length) return false;
  if (!parse.run(Infinity, from + nextLine.index + upToFirst.length - 1)) return false;
  const open = [...openBrackets(lexicon.automaton, text, parse.snapshot().stacks()[0], parse.pos)];
  return open.some((bracket) => bracket.from >= from && bracket.from < from + insert.length);
}

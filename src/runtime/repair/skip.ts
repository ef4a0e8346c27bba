// Gets past an error that has no repair, by leaving text out.

import type { Stack } from "../../core/automaton/stack.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { hasInk, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isCloser } from "../../core/text/marks.js";
import { Race } from "./race.js";

const MAX_LINES = 12;
const MAX_CONSTRUCTS = 8;
/** In characters, as are the next two. A construct that started earlier is never left out. */
const LONGEST_CONSTRUCT = 2000;
/** How much is read to see whether a parse got past more than white space. */
const GLANCE = 200;
/** How many characters a fresh start must last. */
const FRESH = 60;

/** Leaves out the rest of the line or a few lines, if the parse then gets over the whole next line. */
export function* skipLines(site: Site): Work<boolean> {
  const { reading, found, closed } = site;
  const { text } = reading;
  const rest = text.chunk(found.from);
  const race = new Race(site);
  const starts = new Set([found.from]);
  for (let cell: Stack = closed[0]; cell.below && starts.size < MAX_CONSTRUCTS; cell = cell.below)
    if (cell.start > Math.max(text.settled, found.from - LONGEST_CONSTRUCT)) starts.add(cell.start);

  // Drop the rest of the line, with as little as will do of the constructs that it is in, and then more lines.
  for (
    let lines = 0, end = lineEnd(rest, 0);
    lines < MAX_LINES && end < rest.length;
    lines++, end = lineEnd(rest, end + 1)
  ) {
    const to = found.from + end;
    let best = { from: to, reach: to };
    for (const from of starts) {
      const reach = from < to ? yield* race.reachOf({ from, to, insert: "" }) : 0;
      if (reach > best.reach) best = { from, reach };
    }
    const passed = text.read(to, Math.min(best.reach, to + GLANCE));
    if (best.reach < Infinity && !hasInk(passed)) continue;
    reading.commit({ from: best.from, to, insert: "" });
    return true;
  }
  return false;
}

/** Starts afresh on a later line that is not indented, and closes nothing. */
export function* restart({ reading, found }: Site): Work<boolean> {
  for (const { index, 1: first } of reading.text.chunk(found.from).matchAll(/\n(\S)/g)) {
    if (isCloser(first)) continue;
    if (reading.restart(found.from + index + 1, found.from + index + FRESH)) return true;
    yield;
  }
  return false;
}

/** Starts afresh at the error, if that begins a line and gets past `reach`: then what is wrong lies further back. */
export function restartAtError({ reading, found }: Site, reach: number): boolean {
  const startsLine = reading.text.read(found.from - 1, found.from) === "\n" && startsAsWord(found.text);
  return startsLine && reading.restart(found.from, Math.max(reach, found.from + FRESH));
}

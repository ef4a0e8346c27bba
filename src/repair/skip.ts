// Gets past an error that has no repair, by leaving text out.

import type { Stack } from "../automaton/stack.js";
import type { Site } from "../diagnose/site.js";
import { lineEnd } from "../text/lines.js";
import { Grade, race } from "./race.js";

const MAX_LINES = 12;
const MAX_CONSTRUCTS = 8;
/** How many steps a fresh start must last. */
const FRESH_STEPS = 20;

/** Leaves out the rest of the line or a few lines, if that leads to a clean parse. */
export function skipLines(site: Site): boolean {
  const { reading, found, closed } = site;
  const { text } = reading;
  const rest = text.chunk(found.from);
  const starts = new Set([found.from]);
  for (let cell: Stack = closed[0]; cell.below && starts.size < MAX_CONSTRUCTS; cell = cell.below)
    if (cell.start > Math.max(text.settled, found.from - 2000)) starts.add(cell.start);

  // Drop the rest of the line, with as little as will do of the constructs that it is in, and then more lines.
  for (
    let lines = 0, end = lineEnd(rest, 0);
    lines < MAX_LINES && end < rest.length;
    lines++, end = lineEnd(rest, end + 1)
  ) {
    const to = found.from + end;
    const cuts = [...starts].flatMap((from) => (from < to ? { change: { from, to, insert: "" } } : []));
    const { winners, grade, reach } = race(site, cuts, to);
    if (grade < Grade.Clean || (!/\S/.test(text.read(to, Math.min(reach, to + 200))) && reach < Infinity))
      continue;
    reading.commit(winners[0].change);
    return true;
  }
  return false;
}

/** Starts afresh on a later line that is not indented. */
export function restart({ reading, found }: Site): boolean {
  for (const { index } of reading.text.chunk(found.from).matchAll(/\n(?=[^\s)\]}])/g))
    if (reading.restart(found.from + index + 1, FRESH_STEPS)) return true;
  return false;
}

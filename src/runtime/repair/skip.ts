// Gets the parse past an error that has no good repair, so that later errors can still be found. Each function here
// either deletes some text from the reading's own copy, or starts a new parse further on. None of this is shown as a
// repair. Each function returns whether it succeeded.

import type { Stack } from "../../core/automaton/stack.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { hasNonSpace, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isCloser } from "../../core/text/punctuation.js";
import { EditTester } from "./edit-tester.js";

/** How many lines may be skipped at once. */
const MAX_LINES = 12;
/** How many offsets are tried as the start of the skipped text. */
const MAX_STARTS = 8;
/** How many characters before the error the skipped text may start. */
const MAX_CHARACTERS_BACK = 2000;
/** How many characters are read to see whether a parse got past more than white space. */
const PROGRESS_SAMPLE = 200;
/** How many characters a new parse must read without an error to be accepted. */
const MIN_RESTART_LENGTH = 60;

/** Lists where the skipped text may start: at the error, or at one of the stack's last symbols, nearest first. */
function possibleStarts({ reading, found, closed }: Site): Set<number> {
  const earliest = Math.max(reading.text.lastEditEnd, found.from - MAX_CHARACTERS_BACK);
  const starts = new Set([found.from]);
  for (let cell: Stack = closed[0]; cell.below && starts.size < MAX_STARTS; cell = cell.below)
    if (cell.start > earliest) starts.add(cell.start);
  return starts;
}

/**
 * Deletes the rest of the error's line, or as few further lines as it takes for the parser to accept some code after
 * them. The deletion also takes in the start of an unfinished construct, if the parser then gets further.
 */
export function* skipLines(site: Site): Work<boolean> {
  const { reading, found } = site;
  const { text } = reading;
  const rest = text.chunk(found.from);
  const tester = new EditTester(site);
  const starts = possibleStarts(site);

  let end = lineEnd(rest, 0);
  for (let lines = 0; lines < MAX_LINES && end < rest.length; lines++) {
    const to = found.from + end;
    let best = { from: to, reach: to };
    for (const from of starts) {
      const reach = from < to ? yield* tester.reachOf({ from, to, insert: "" }) : 0;
      if (reach > best.reach) best = { from, reach };
    }
    const acceptedText = text.read(to, Math.min(best.reach, to + PROGRESS_SAMPLE));
    if (best.reach === Infinity || hasNonSpace(acceptedText)) {
      reading.commit({ from: best.from, to, insert: "" });
      return true;
    }
    end = lineEnd(rest, end + 1);
  }
  return false;
}

/**
 * Starts a new parse at the first later line where that works. The line must not be indented or start with a closing
 * bracket.
 */
export function* restartOnLaterLine({ reading, found }: Site): Work<boolean> {
  for (const { index, 1: firstCharacter } of reading.text.chunk(found.from).matchAll(/\n(\S)/g)) {
    if (isCloser(firstCharacter)) continue;
    const lineBreak = found.from + index;
    if (reading.restart(lineBreak + 1, lineBreak + MIN_RESTART_LENGTH)) return true;
    yield;
  }
  return false;
}

/**
 * Starts a new parse at the error itself, if the error is at a word that starts an unindented line, and the new parse
 * gets further than the best repair did (`reach`). In that case the line is fine, and the real mistake lies somewhere
 * before it.
 */
export function restartAtError({ reading, found }: Site, reach: number): boolean {
  const startsLine = reading.text.read(found.from - 1, found.from) === "\n" && startsAsWord(found.text);
  return startsLine && reading.restart(found.from, Math.max(reach, found.from + MIN_RESTART_LENGTH));
}

// Decides where a strict parse takes its snapshots. The text between two snapshots is called a stretch.
//
// A stretch ends where a rolling hash of the text is lowest, and not after a fixed length. So after an edit the ends
// soon fall at the same text as before, and memo.ts can reuse the stretches from there on.

import type { Snapshot } from "../../core/automaton/lezer/snapshot.js";
import type { EditedText } from "./edited-text.js";

/** A stretch has at least this many characters. */
const MIN_LENGTH = 200;
/** Each cell of the stack adds this many characters to that minimum, because a snapshot of a deep stack costs more. */
const LENGTH_PER_CELL = 8;
/** The end of a stretch is chosen among this many characters after the minimum. */
const SEARCH_LENGTH = 500;

/** Returns the offset at which the stretch that starts at a snapshot ends. */
export function stretchEnd(text: EditedText, { pos, depth }: Snapshot): number {
  const earliestEnd = pos + MIN_LENGTH + LENGTH_PER_CELL * depth;
  const searched = text.read(earliestEnd, earliestEnd + SEARCH_LENGTH);
  let recentChars = 0;
  let lowestHash = Infinity;
  let end = earliestEnd;
  for (let i = 0; i < searched.length; i++) {
    // Each step shifts by 4 of the 32 bits, so `recentChars` depends only on the last eight characters.
    recentChars = ((recentChars << 4) + searched.charCodeAt(i)) | 0;
    const hash = Math.imul(recentChars ^ (recentChars >>> 15), 0x9e3779b1);
    if (hash >= lowestHash) continue;
    lowestHash = hash;
    end = earliestEnd + i;
  }
  return end;
}

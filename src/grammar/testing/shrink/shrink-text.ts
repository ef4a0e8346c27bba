// Shrinks a text that has no derivation, by deleting lines, then words, then characters. This is the delta debugging of
// Zeller and Hildebrandt: it tries to delete halves of the pieces, then quarters, and so on.

import { holdsFor } from "./shrink.js";
import type { ShrinkTest } from "./shrink.js";

/** One shrinking runs the caller's test at most this often. */
const MAX_TESTS = 400;
/** Two pieces often have to go together, such as `,` and an argument. So short runs are tried at every position. */
const MAX_SLIDING_RUN = 3;

const LINES = /[^\n]*\n|[^\n]+/g;
/** A word or one other character, with the space before it. */
const WORDS = /\s*(?:[\p{L}\p{N}_]+|\S)|\s+/gu;
const CHARACTERS = /[^]/gu;

export async function shrinkText(text: string, keeps: ShrinkTest<string>): Promise<string> {
  const tried = new Set<string>();
  async function holds(candidate: string): Promise<boolean> {
    if (tried.has(candidate) || tried.size >= MAX_TESTS) return false;
    tried.add(candidate);
    return holdsFor(keeps, candidate);
  }

  for (const pattern of [LINES, WORDS, CHARACTERS]) {
    let pieces: string[] = text.match(pattern) ?? [];
    for (let size = pieces.length; size > 1 && tried.size < MAX_TESTS;) {
      size = size > MAX_SLIDING_RUN ? Math.max(MAX_SLIDING_RUN, Math.ceil(size / 2)) : size - 1;
      for (let start = 0; start < pieces.length && tried.size < MAX_TESTS;) {
        const rest = pieces.toSpliced(start, size);
        if (await holds(rest.join(""))) pieces = rest;
        else start += size > MAX_SLIDING_RUN ? size : 1;
      }
    }
    text = pieces.join("");
  }
  return text;
}

// Finds where a parse is ambiguous, so that Lezer runs several stacks side by side.

import type { LRParser } from "@lezer/lr";
import { rawParse } from "./internals.js";
import { startWatchedParse } from "./watchdog.js";

/** Returns the offsets at which a parse of the text has more than one stack. `parser` must be a plain parser. */
export function splitOffsets(parser: LRParser, text: string): number[] {
  const parse = rawParse(startWatchedParse(parser, text));
  const offsets: number[] = [];
  while (!parse.advance()) if (parse.stacks.length > 1 && !parse.recovering) offsets.push(parse.minStackPos);
  return offsets;
}

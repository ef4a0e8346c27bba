// The other places that a diagnostic points at.

import type { Advice } from "./automatic.js";
import { CLOSERS, openBrackets } from "../reading/brackets.js";
import type { Slip } from "../reading/slips.js";
import type { Site } from "../reading/site.js";
import { listOf, quote } from "../reading/nouns.js";

export interface Note {
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

function openBracket(
  { reading, lexicon, found, closed, previousEnd }: Site,
  { offers }: Advice,
): Note | undefined {
  const [bracket] = openBrackets(lexicon.automaton, reading.text, closed[0], previousEnd);
  if (!bracket) return undefined;
  const { from, text, closer } = bracket;
  // The end of the input, whose text is empty, counts as a wrong closer.
  const matters = offers.includes(quote(closer)) || (CLOSERS.includes(found.text) && found.text !== closer);
  return matters
    ? { from, to: from + text.length, message: `This ${quote(text)} is still open.` }
    : undefined;
}

function lineEnd({ reading, found, previousEnd }: Site, { offers }: Advice): Note | undefined {
  const enders = offers.filter((offer) => /^`[;,.:)\]]`$/.test(offer));
  if (!previousEnd || !enders.length || !/[\r\n]/.test(reading.text.read(previousEnd, found.from)))
    return undefined;
  return {
    from: previousEnd,
    to: previousEnd,
    message: `${listOf(enders)} may be missing at the end of this line.`,
  };
}

export function notesAt(site: Site, advice: Advice, slip?: Slip): Note[] {
  if (slip?.start !== undefined)
    return [{ from: slip.start, to: slip.start + 1, message: "It starts here." }];
  return slip ? [] : [lineEnd(site, advice) ?? [], openBracket(site, advice) ?? []].flat();
}

// The other parts of the text that a diagnostic points at.

import { openBrackets } from "../reading/brackets.js";
import { isCode } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import { hasLineBreak } from "../text/characters.js";
import { endsLine, isCloserOrEnd } from "../text/marks.js";
import { listOf, quote } from "./phrases.js";

export interface Note {
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

/** For `f(a;`, where `)` is offered, and for `f(a]`, where another closer stands. */
function openBracket({ reading, lexicon, found, closed, previousEnd, offers }: Site): Note[] {
  const [bracket] = openBrackets(lexicon.automaton, reading.text, closed[0], previousEnd);
  if (!bracket) return [];
  const { from, text, closer } = bracket;
  const isOffered = offers.some((offer) => isCode(offer, (code) => code === closer));
  const isMismatched = isCloserOrEnd(found.text) && found.text !== closer;
  if (!isOffered && !isMismatched) return [];
  return [{ from, to: from + text.length, message: `This ${quote(text)} is still open.` }];
}

/** For `a = 1` without its `;`, where the blamed token is on the next line. */
function unfinishedLine({ reading, found, previousEnd, offers }: Site): Note[] {
  const enders = offers.filter((offer) => isCode(offer, endsLine));
  if (!previousEnd || !enders.length || !hasLineBreak(reading.text.read(previousEnd, found.from))) return [];
  const message = `${listOf(enders)} may be missing at the end of this line.`;
  return [{ from: previousEnd, to: previousEnd, message }];
}

export function notesAt(site: Site): Note[] {
  const { slip } = site;
  if (!slip) return [...unfinishedLine(site), ...openBracket(site)];
  return slip.start === undefined
    ? []
    : [{ from: slip.start, to: slip.start + 1, message: "It starts here." }];
}

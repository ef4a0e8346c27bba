// The other parts of the text that a diagnostic points at.

import { openBrackets } from "../reading/brackets.js";
import { isCode } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import type { Verdict } from "../repair/verdict.js";
import { hasLineBreak } from "../text/characters.js";
import { consistsOf, endsLine, isCloserOrEnd } from "../text/marks.js";
import { quote, wordsFor } from "./phrases.js";

export interface Note {
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

/** The one that the repair closes. Without a repair: for `f(a;`, where `)` is offered, and for `f(a]`, where another closer stands. */
export function bracketLeftOpen(site: Site, { repairs, opener }: Verdict): Verdict["opener"] {
  if (repairs.length) return opener;
  const { reading, lexicon, found, closed, previousEnd, offers } = site;
  const [bracket] = openBrackets(lexicon.automaton, reading.text, closed[0], previousEnd);
  if (!bracket) return undefined;
  const isOffered = offers.some((offer) => isCode(offer, (code) => code === bracket.closer));
  const isMismatched = isCloserOrEnd(found.text) && found.text !== bracket.closer;
  return isOffered || isMismatched ? bracket : undefined;
}

/** For `a = 1` without its `;`, where the blamed token is on the next line. */
function unfinishedLine({ reading, found, previousEnd }: Site, { repairs: [first] }: Verdict): Note[] {
  if (first?.effect.kind !== "insert" || first.change.from !== previousEnd) return [];
  const { inserted } = first.effect;
  const endsIt = isCode(inserted, (text) => consistsOf(text, endsLine)) && !hasLineBreak(first.change.insert);
  if (!endsIt || !hasLineBreak(reading.text.read(previousEnd, found.from))) return [];
  const message = `${wordsFor(inserted)} may be missing at the end of this line.`;
  return [{ from: previousEnd, to: previousEnd, message }];
}

export function notesAt(site: Site, verdict: Verdict): Note[] {
  const { slip } = verdict;
  if (slip?.start !== undefined)
    return [{ from: slip.start, to: slip.start + 1, message: "It starts here." }];
  const bracket = (!slip || verdict.opener) && bracketLeftOpen(site, verdict);
  const notes = unfinishedLine(site, verdict);
  if (!bracket) return notes;
  const { from, text } = bracket;
  return [...notes, { from, to: from + text.length, message: `This ${quote(text)} is still open.` }];
}

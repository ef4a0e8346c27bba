// The other parts of the text that a diagnostic points at.

import { openBrackets } from "../reading/brackets.js";
import { isCode } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import type { Verdict } from "../repair/verdict.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { consistsOf, endsLine, isCloserOrEnd } from "../../core/text/marks.js";
import { voiceAt } from "./voice.js";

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
function unfinishedLine(site: Site, { repairs: [first] }: Verdict): Note[] {
  const { reading, found, previousEnd } = site;
  if (first?.effect.kind !== "insert" || first.change.from !== previousEnd) return [];
  const { inserted } = first.effect;
  const endsIt = isCode(inserted, (text) => consistsOf(text, endsLine)) && !hasLineBreak(first.change.insert);
  if (!endsIt || !hasLineBreak(reading.text.read(previousEnd, found.from))) return [];
  const voice = voiceAt(site);
  const message = voice.say("missing-at-line-end", { text: voice.words(inserted) });
  return [{ from: previousEnd, to: previousEnd, message }];
}

export function notesAt(site: Site, verdict: Verdict): Note[] {
  const { slip } = verdict;
  const voice = voiceAt(site);
  if (slip?.start !== undefined)
    return [{ from: slip.start, to: slip.start + 1, message: voice.say("starts-here") }];
  const bracket = (!slip || verdict.opener) && bracketLeftOpen(site, verdict);
  const notes = unfinishedLine(site, verdict);
  if (!bracket) return notes;
  const { from, text } = bracket;
  return [
    ...notes,
    { from, to: from + text.length, message: voice.say("still-open", { text: voice.quote(text) }) },
  ];
}

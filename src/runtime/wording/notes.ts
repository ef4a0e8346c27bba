// Builds a diagnostic's notes. A note points at another part of the text, such as a bracket that is still open.

import { openBrackets } from "../reading/brackets.js";
import { isCode } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import type { RepairResult } from "../repair/find-repairs.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { consistsOf, endsLine, isCloserOrEnd } from "../../core/text/punctuation.js";
import { phrasebookAt } from "./phrasebook.js";

/** How many repeats of a mistake get a note. The label of the repair gives their full number. */
const MAX_REPEAT_NOTES = 3;

export interface Note {
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

/**
 * Returns the open bracket that explains an error, if any does. With a repair, it is the bracket that the repair
 * closes. Without one, it is the innermost open bracket in two cases: the message offers its closer, as for `f(a;`, or
 * the parser found another closer or the end of the text, as in `f(a]`.
 */
export function bracketLeftOpen(site: Site, { repairs, opener }: RepairResult): RepairResult["opener"] {
  if (repairs.length) return opener;
  const { reading, lexicon, found, closed, previousEnd, offers, blocks } = site;
  const [inBrackets] = openBrackets(lexicon.automaton, reading.text, closed[0], previousEnd);
  const bracket = blocks[0]?.from > (inBrackets?.from ?? -1) ? blocks[0] : inBrackets;
  if (!bracket) return undefined;
  const isOffered = offers.some((offer) => isCode(offer, (code) => code === bracket.closer));
  // At the end of the text, something inside a block may be what is unfinished, such as a comment.
  const blamesInnerPart = bracket === blocks[0] && offers.some((offer) => offer.finishes);
  const isMismatched = isCloserOrEnd(found.text) && found.text !== bracket.closer && !blamesInnerPart;
  return isOffered || isMismatched ? bracket : undefined;
}

/**
 * Points at the end of a line that lacks punctuation, such as the `;` of `a = 1`, if the parser fails on a later line.
 */
function unfinishedLineNotes(site: Site, { repairs: [first] }: RepairResult): Note[] {
  const { reading, found, previousEnd } = site;
  if (first?.effect.kind !== "insert" || first.change.from !== previousEnd) return [];
  const { inserted } = first.effect;
  const finishesLine =
    isCode(inserted, (text) => consistsOf(text, endsLine)) && !hasLineBreak(first.change.insert);
  if (!finishesLine || !hasLineBreak(reading.text.read(previousEnd, found.from))) return [];
  const phrasebook = phrasebookAt(site);
  const message = phrasebook.say("missing-at-line-end", { text: phrasebook.describe(inserted) });
  return [{ from: previousEnd, to: previousEnd, message }];
}

export function notesAt(site: Site, result: RepairResult): Note[] {
  const malformed = result.malformedToken;
  const phrasebook = phrasebookAt(site);
  if (malformed?.start !== undefined)
    return [{ from: malformed.start, to: malformed.start + 1, message: phrasebook.say("starts-here") }];
  // If a token is malformed, an open bracket is mentioned only if the repair closes it.
  const bracket = (!malformed || result.opener) && bracketLeftOpen(site, result);
  const repeats = result.repairs[0]?.repeats?.slice(0, MAX_REPEAT_NOTES) ?? [];
  const notes = [
    ...unfinishedLineNotes(site, result),
    ...repeats.map(({ from, to }) => ({ from, to, message: phrasebook.say("same-mistake") })),
  ];
  if (!bracket) return notes;
  const { from, text } = bracket;
  return [
    ...notes,
    { from, to: from + text.length, message: phrasebook.say("still-open", { text: phrasebook.quote(text) }) },
  ];
}

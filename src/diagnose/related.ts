// The other places that a diagnostic points at.

import { kernelsOf } from "../automaton/kernels.js";
import type { Stack } from "../automaton/stack.js";
import type { Token } from "../automaton/tables.js";
import type { Advice } from "./automatic.js";
import type { Slip } from "./lexical.js";
import type { Site } from "./site.js";
import { listOf, quote } from "./wording.js";

export interface Note {
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

const OPENERS = "([{";
export const CLOSERS = ")]}";

/** The innermost bracket on the stack that no later cell closes. */
function openBracket(
  { reading, lexicon, found, closed, previousEnd }: Site,
  { offers }: Advice,
): Note | undefined {
  const { automaton } = lexicon;
  const { entries } = kernelsOf(automaton);
  let [end, closers] = [previousEnd, 0];
  for (let cell: Stack = closed[0]; cell.below; end = cell.start, cell = cell.below) {
    if (![...entries[cell.state]].some((term) => automaton.tokens.has(term as Token))) continue;
    const [text, bracket] =
      /^[^\s\w"'()[\]{}]?([()[\]{}])/.exec(reading.text.read(cell.start, Math.min(end, cell.start + 2))) ??
      [];
    if (!bracket) continue;
    if (CLOSERS.includes(bracket)) closers++;
    else if (closers) closers--;
    else {
      const closer = CLOSERS[OPENERS.indexOf(bracket)];
      // The end of the input, whose text is empty, counts as a wrong closer.
      const matters =
        offers.includes(quote(closer)) || (CLOSERS.includes(found.text) && found.text !== closer);
      return matters
        ? { from: cell.start, to: cell.start + text!.length, message: `This ${quote(text!)} is still open.` }
        : undefined;
    }
  }
  return undefined;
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
  return slip && slip.kind !== "guess"
    ? []
    : [lineEnd(site, advice) ?? [], openBracket(site, advice) ?? []].flat();
}

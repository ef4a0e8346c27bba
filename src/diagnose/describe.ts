// Puts together the diagnostic for one error.

import type { Stack } from "../automaton/stack.js";
import { INVALID } from "../automaton/tables.js";
import { slotsFor } from "./compiled.js";
import { fillMessage, variablesIn } from "../wording/template.js";
import type { Lines } from "../text/lines.js";
import { excerpt } from "../text/printable.js";
import { adviceAt, automaticMessage, foundWords } from "../wording/automatic.js";
import type { Advice } from "../wording/automatic.js";
import type { Change, Diagnostic, Span } from "./diagnostic.js";
import { expectationAt } from "../reading/expected.js";
import type { Expectation } from "../reading/expected.js";
import { slipAt } from "../reading/slips.js";
import type { Slip } from "../reading/slips.js";
import { notesAt } from "../wording/notes.js";
import { cellRange, originalText } from "../reading/site.js";
import type { Site } from "../reading/site.js";
import { listOf } from "../reading/nouns.js";

/** A site, with all that has been worked out about it. */
export interface Mistake extends Site {
  readonly expectation: Expectation;
  readonly advice: Advice;
  readonly slip?: Slip;
}

export function examine(site: Site): Mistake {
  const expectation = expectationAt(site);
  return { ...site, expectation, advice: adviceAt(site, expectation), slip: slipAt(site, expectation) };
}

function spanOf({ reading: { text } }: Site, lines: Lines, start: number, end: number): Span {
  const from = text.toBase(start);
  return { from, to: Math.max(from, text.toBase(end, true)), ...lines.placeOf(from) };
}

/** `keep` is how many characters of quoted source text are shown at each end. */
export function describeMistake(
  mistake: Mistake,
  repairs: readonly { label: string; change: Change }[],
  lines: Lines,
  keep?: number,
): Diagnostic {
  const { reading, lexicon, found, closed, expectation, advice, slip } = mistake;
  const { messages } = lexicon;
  const tokens = found.tokens.length ? found.tokens : [INVALID];
  const stackOf = (slot: string): Stack => closed.find(({ state }) => state === parseInt(slot))!;
  const textOf = (slot: string): string | undefined => messages?.texts[messages.slots[slot]];
  const slot = slotsFor(
    closed.map(({ state }) => state),
    tokens,
  ).find((name) => {
    const text = textOf(name);
    // A `$n` below the stack's bottom would leave a hole in the message.
    const fits = text !== undefined && !variablesIn(text).some((index) => +index >= stackOf(name).depth);
    return fits && (slip?.kind !== "broken" || name.includes(" "));
  });
  const stack = slot ? stackOf(slot) : closed[0];

  const message = slot
    ? fillMessage(textOf(slot)!, {
        cell: (index) => excerpt(originalText(reading, ...cellRange(mistake, stack, index)), keep),
        found: () => foundWords(mistake, keep),
        expected: () => listOf(advice.offers) || "something else",
      })
    : automaticMessage(advice, foundWords(mistake, keep), slip);
  // A message for this very token, or for the inside of a string or comment, needs no help.
  const hint = slot && !slot.includes(" ") && slip?.start === undefined && slip?.message;
  return {
    ...spanOf(mistake, lines, found.from, found.to),
    state: stack.state,
    written: !!slot,
    message,
    ...(hint && { hint }),
    expected: expectation.tokens.map((token) => lexicon.names[token]!),
    related: notesAt(mistake, advice, slip).map(({ from, to, message }) => ({
      ...spanOf(mistake, lines, from, to),
      message,
    })),
    repairs: repairs.map(({ label, change }) => {
      const from = reading.text.toBase(change.from);
      return { label, changes: [{ from, to: from + change.to - change.from, insert: change.insert }] };
    }),
  };
}

export function describeNestingLimit(site: Site, lines: Lines, deepAt: number): Diagnostic {
  return {
    ...spanOf(site, lines, site.found.from, site.found.to),
    state: site.closed[0].state,
    written: false,
    message: "The text is nested too deeply: it is past Lezer's nesting limit. Split it into smaller parts.",
    expected: [],
    related: [{ ...spanOf(site, lines, deepAt, deepAt), message: "The limit is reached here." }],
    repairs: [],
  };
}

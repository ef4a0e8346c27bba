// Puts together the diagnostic for one error.

import type { Stack } from "../automaton/stack.js";
import { INVALID } from "../automaton/tables.js";
import type { Site } from "../reading/site.js";
import type { Edit } from "../repair/edit.js";
import type { Lines } from "../text/lines.js";
import { excerpt } from "../text/printable.js";
import { automaticMessage, expectedWords, foundWords, NESTING_LIMIT } from "../wording/automatic.js";
import { labelOf } from "../wording/labels.js";
import { notesAt } from "../wording/notes.js";
import { slipMessage } from "../wording/slips.js";
import { fillMessage, variablesIn } from "../wording/template.js";
import { causeOf } from "./cause.js";
import { readSlot, slotsFor } from "./compiled.js";
import type { CompiledMessages } from "./compiled.js";
import type { Diagnostic, Span } from "./diagnostic.js";

interface Written {
  readonly template: string;
  /** The closed stack that it is about. */
  readonly stack: Stack;
  /** Whether it is an `@only` message, for this very token. */
  readonly isOnly: boolean;
}

function writtenMessage({ found, closed, slip }: Site, messages: CompiledMessages): Written | undefined {
  const states = closed.map(({ state }) => state);
  for (const slot of slotsFor(states, found.tokens.length ? found.tokens : [INVALID])) {
    const template = messages.texts[messages.slots[slot]];
    if (template === undefined) continue;
    const { state, token } = readSlot(slot);
    const [stack, isOnly] = [closed[states.indexOf(state)], token !== undefined];
    // A `$n` below the stack's bottom would leave a hole in the message.
    const hasHole = variablesIn(template).some((index) => +index >= stack.depth);
    if (!hasHole && (isOnly || !slip?.fitsIfWhole)) return { template, stack, isOnly };
  }
  return undefined;
}

function spanOf({ reading: { text } }: Site, lines: Lines, start: number, end: number): Span {
  const from = text.toBase(start);
  return { from, to: Math.max(from, text.toBase(end, true)), ...lines.positionOf(from) };
}

export function describeSite(
  site: Site,
  repairs: readonly Edit[],
  lines: Lines,
  { messages, excerptLength }: { messages?: CompiledMessages; excerptLength?: number },
): Diagnostic {
  const { reading, lexicon, found, closed, slip } = site;
  const written = messages && writtenMessage(site, messages);
  const message = written
    ? fillMessage(written.template, {
        cell: (index) => excerpt(site.cellText(written.stack, index), excerptLength),
        found: () => foundWords(site, excerptLength),
        expected: () => expectedWords(site),
      })
    : automaticMessage(site, excerptLength);
  // A message for this very token, or for the inside of a string or comment, needs no help.
  const needsHint = written && !written.isOnly && slip && slip.start === undefined;
  const cause = causeOf(site, repairs[0]);
  return {
    ...spanOf(site, lines, found.from, found.to),
    ...(cause && { cause: spanOf(site, lines, cause.from, cause.to) }),
    state: (written?.stack ?? closed[0]).state,
    written: !!written,
    message,
    ...(needsHint && { hint: slipMessage(slip, found) }),
    expected: site.expected.map((token) => lexicon.names[token]!),
    related: notesAt(site).map(({ from, to, message }) => ({ ...spanOf(site, lines, from, to), message })),
    repairs: repairs.map(({ effect, change }) => {
      const from = reading.text.toBase(change.from);
      return {
        label: labelOf(effect),
        changes: [{ from, to: from + change.to - change.from, insert: change.insert }],
      };
    }),
  };
}

export function describeNestingLimit(site: Site, lines: Lines, deepAt: number): Diagnostic {
  return {
    ...spanOf(site, lines, site.found.from, site.found.to),
    state: site.closed[0].state,
    written: false,
    message: NESTING_LIMIT.message,
    expected: [],
    related: [{ ...spanOf(site, lines, deepAt, deepAt), message: NESTING_LIMIT.note }],
    repairs: [],
  };
}

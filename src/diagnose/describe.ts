// Puts together the diagnostic for one error.

import type { Stack } from "../automaton/stack.js";
import { INVALID } from "../automaton/tables.js";
import type { Site } from "../reading/site.js";
import type { Repair } from "../repair/choice.js";
import type { Verdict } from "../repair/verdict.js";
import type { Lines } from "../text/lines.js";
import { excerpt } from "../text/printable.js";
import { automaticMessage, expectedWords, foundWords, NESTING_LIMIT } from "../wording/automatic.js";
import { labelOf, suggestionOf } from "../wording/labels.js";
import { notesAt } from "../wording/notes.js";
import { quote } from "../wording/phrases.js";
import { slipMessage } from "../wording/slips.js";
import { fillMessage, variablesIn } from "../wording/template.js";
import { causeOf } from "./cause.js";
import type { Range } from "./cause.js";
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

function writtenMessage(
  { found }: Site,
  { closed, slip }: Verdict,
  messages: CompiledMessages,
): Written | undefined {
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

/** What a written message does not say of a slip. One for this very token, or for the inside of a string or comment, needs no help. */
function slipHint(
  { found }: Site,
  { slip }: Verdict,
  { isOnly }: Written,
  message: string,
): string | undefined {
  if (!slip || slip.start !== undefined) return undefined;
  const hidesStray = slip.kind === "stray character" && !message.includes(quote(found.text));
  return !isOnly || hidesStray ? slipMessage(slip, found) : undefined;
}

export function describeSite(
  site: Site,
  verdict: Verdict,
  lines: Lines,
  { messages, excerptLength }: { messages?: CompiledMessages; excerptLength?: number },
): Diagnostic {
  const { reading, lexicon, found } = site;
  const { repairs, slip, closed, isClear } = verdict;
  const span = ({ from, to }: Range): Span => spanOf(site, lines, from, to);
  const [blamed, range] = [span(found), causeOf(site, verdict)];
  const cause = range && span(range);
  const lineIfNot = ({ line: usual }: Span, { change }: Repair): number | undefined => {
    const { line } = span(change);
    return line === usual ? undefined : line;
  };

  const written = messages && writtenMessage(site, verdict, messages);
  const message = written
    ? fillMessage(written.template, {
        cell: (index) => excerpt(site.cellText(written.stack, index), excerptLength),
        found: () => foundWords(site, excerptLength),
        expected: () => expectedWords(site),
      })
    : automaticMessage(site, slip, excerptLength);
  const notes = notesAt(site, verdict);
  const isNoted = notes.some(({ from }) => from === range?.from);
  // A reader who is sent to another line must be told why.
  const isUnexplained = repairs.length && cause && cause.line !== blamed.line && !isNoted;
  // The message for any other slip has its own cure.
  const maySuggest =
    (isClear || isUnexplained) && !written?.isOnly && (!slip || slip.kind === "stray character");
  const suggestion =
    maySuggest &&
    suggestionOf(repairs[0].effect, site.offers, isNoted ? undefined : lineIfNot(blamed, repairs[0]));
  const more = [written && slipHint(site, verdict, written, message), suggestion].filter(Boolean).join(" ");
  return {
    ...blamed,
    ...(cause && { cause }),
    state: (written?.stack ?? closed[0]).state,
    written: !!written,
    message: more && !written ? `${message} ${more}` : message,
    ...(more && written && { hint: more }),
    expected: site.expected.map((token) => lexicon.names[token]!),
    related: notes.map((note) => ({ ...span(note), message: note.message })),
    repairs: repairs.map((repair) => {
      const { effect, change } = repair;
      const from = reading.text.toBase(change.from);
      return {
        label: labelOf(effect, lineIfNot(cause ?? blamed, repair)),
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

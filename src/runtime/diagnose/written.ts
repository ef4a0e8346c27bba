// Chooses the message from the messages file for an error. The most specific entry wins, in this order:
//
// 1. A known mistake whose cure the parser has confirmed.
// 2. An entry for this error state and this bad token (`@only`).
// 3. A known mistake without a cure, for a text or else for a kind of token.
// 4. An entry for this error state.

import type { Stack } from "../../core/automaton/stack.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { Lines } from "../../core/text/lines.js";
import { excerpt } from "../../core/text/printable.js";
import { nodesToPlace } from "../reading/place.js";
import { matchWithoutCureAt } from "../reading/known-mistakes.js";
import type { MistakeMatch } from "../reading/known-mistakes.js";
import type { Site } from "../reading/site.js";
import type { RepairResult } from "../repair/find-repairs.js";
import { describeExpected, describeFound } from "../wording/automatic.js";
import { cellOfVariable, fillMessage, isLineVariable, variablesIn } from "../wording/template.js";
import { lineOfCell } from "./cell-line.js";
import { slotOf, slotsFor } from "./compiled.js";
import type { CompiledMessages, CompiledMistake } from "./compiled.js";

/** The message from the messages file that was chosen for an error. */
export interface WrittenMessage {
  /** The message's index in the `texts` and `codes` of the compiled messages. */
  readonly index: number;
  /** The stack that the message is about, after its closing reductions. `$0`, `$1` and so on quote its cells. */
  readonly stack: Stack;
  /** Whether the message is about the very text that was found, as it is with `@only` or a known mistake. */
  readonly isForFoundText: boolean;
  /** Where the known mistake stands, if the message is for one. */
  readonly mistakeMatch?: MistakeMatch;
  /** Whether `$line0`, `$line1` and so on are variables in the message. A known mistake has no stack to use them on. */
  readonly hasLineVariables?: boolean;
}

/** In compiled messages of an earlier format, `$line2` is plain text. */
const FIRST_FORMAT_WITH_LINES = 3;

function messageForMistake(match: MistakeMatch, stack: Stack): WrittenMessage {
  const index = (match.mistake as CompiledMistake).message;
  return { index, stack, isForFoundText: true, mistakeMatch: match };
}

/** Returns the most specific message for the error state of one of `stacks`. */
function messageForState(
  site: Site,
  stacks: readonly Stack[],
  messages: CompiledMessages,
): WrittenMessage | undefined {
  const { lexicon, found } = site;
  const errorStates = stacks.map((stack) => ({
    state: stack.state,
    place: nodesToPlace(lexicon, stack).at(-1),
    stack,
  }));
  const badTokens = found.tokens.length ? found.tokens : [INVALID];
  const hasLineVariables = messages.format >= FIRST_FORMAT_WITH_LINES;
  for (const { state, token, place, stack } of slotsFor(errorStates, badTokens)) {
    const index = messages.slots[slotOf(state, token, place)];
    if (index === undefined) continue;
    // A variable that refers to a cell below the bottom of the stack would leave a gap in the message.
    const needsDeeperStack = variablesIn(messages.texts[index])
      .filter((name) => hasLineVariables || !isLineVariable(name))
      .some((name) => (cellOfVariable(name) ?? -1) >= stack.depth);
    if (!needsDeeperStack) return { index, stack, isForFoundText: token !== undefined, hasLineVariables };
  }
  return undefined;
}

/** Returns the written message for an error, or undefined if the error gets an automatic message. */
export function writtenMessage(
  site: Site,
  result: RepairResult,
  messages: CompiledMessages,
): WrittenMessage | undefined {
  const stacks = result.closed;
  if (result.curedMistake) return messageForMistake(result.curedMistake, stacks[0]);

  const forState = messageForState(site, stacks, messages);
  if (forState?.isForFoundText) return forState;

  const malformed = result.malformedToken;
  const match = malformed?.kind === "conflict" ? undefined : matchWithoutCureAt(site);
  if (match) return messageForMistake(match, stacks[0]);

  // If the right token is there and is only malformed, a message that asks for that token would be false.
  return malformed?.fitsIfWhole ? undefined : forState;
}

/** Replaces the variables of a written message, such as `$0` and `$found`. `lines` are the lines of the document. */
export function fillWrittenMessage(
  site: Site,
  written: WrittenMessage,
  { opener }: RepairResult,
  template: string,
  lines: Lines,
  excerptLength?: number,
): string {
  const match = written.mistakeMatch;
  const mistakeText = match && site.reading.textToQuote(match.from, match.to);
  return fillMessage(template, {
    cell: (index) => excerpt(site.cellText(written.stack, index), excerptLength),
    line: written.hasLineVariables
      ? (index) => `${lineOfCell(site, written.stack, index, lines, opener)}`
      : undefined,
    found: () => describeFound(site, excerptLength, mistakeText || undefined),
    expected: () => describeExpected(site),
    cure: match?.mistake.cure,
  });
}

// The facts about the place where a parse got stuck.

import { close, stepAt } from "../automaton/interpreter.js";
import type { SeenToken } from "../automaton/lezer/live.js";
import type { Stack } from "../automaton/stack.js";
import { tokenAt } from "./lexeme.js";
import type { Found } from "./lexeme.js";
import type { Lexicon } from "./lexicon.js";
import { WINDOW } from "./reading.js";
import type { Reading } from "./reading.js";

export interface Site {
  readonly reading: Reading;
  readonly lexicon: Lexicon;
  readonly found: Found;
  /** The live stacks as the last token left them, and the same after their closing reductions. */
  readonly stacks: readonly Stack[];
  readonly closed: readonly Stack[];
  /** Every token that the parser met shortly before the error and at it. */
  readonly seen: readonly SeenToken[];
  /** The last tokens that have text and were not skipped, nearest first, and where the nearest ends. */
  readonly previous: readonly SeenToken[];
  readonly previousEnd: number;
}

/**
 * The stacks as the last token left them. Those at the error can differ: an external token without text may cause
 * reductions, then not be shifted, and give way to white space.
 */
function stacksBefore(
  reading: Reading,
  { automaton }: Lexicon,
  seen: readonly SeenToken[],
  at: number,
): Stack[] {
  const stacks = reading.snapshotAt(at).stacks();
  const last = seen.findLast(({ from, use }) => use === "shifted" && from < at);
  if (!last || last.from === last.to || automaton.rows[stacks[0].state].inSkipRule) return stacks;
  const earlier = reading.snapshotAt(last.to);
  return earlier.pos === last.to ? earlier.stacks() : stacks;
}

export function siteAt(reading: Reading, lexicon: Lexicon, at: number): Site {
  const seen = reading.revisit(at);
  const snapshot = reading.snapshotAt(at);
  const stacks = stacksBefore(reading, lexicon, seen, at);
  const previous: SeenToken[] = [];
  for (const token of seen.toReversed())
    if (
      token.use === "shifted" &&
      token.from < token.to &&
      (previous.length < 2 || token.from > at - WINDOW + 30) &&
      token.to <= (previous.at(-1)?.from ?? at)
    )
      previous.push(token);

  // The state's own tokenizers know best, unless they read a mere start of a longer token.
  let found = tokenAt(lexicon, reading.text, at);
  const own = seen.filter(({ from, to, use }) => from === at && to > at && use === "refused");
  const to = own[0]?.to ?? -1;
  if (to >= found.to || (to > at && !found.tokens.length)) {
    const tokens = own.flatMap((token) => (token.to === to ? token.token : []));
    found = {
      from: at,
      to,
      text: reading.text.read(at, to),
      tokens: to === found.to ? [...tokens, ...found.tokens] : tokens,
    };
  }
  const closed = stacks.map((stack) => close(lexicon.automaton, stepAt(stack), snapshot.tokenEnd).stack);
  return { reading, lexicon, found, stacks, closed, seen, previous, previousEnd: snapshot.tokenEnd };
}

/** The offsets of a cell's text, 0 being the top cell of `stack`. */
export function cellRange(
  { reading, lexicon, found, previousEnd }: Site,
  stack: Stack,
  index: number,
): [number, number] {
  let [cell, next]: [Stack | null, number] = [stack, found.from];
  for (let i = 0; i < index && cell; i++) [cell, next] = [cell.below, cell.start];
  if (!cell?.below) return [next, next];
  const skipped = lexicon.automaton.rows[cell.state].inSkipRule;
  return [
    cell.start,
    Math.max(cell.start, skipped ? next : index ? reading.tokenEndBefore(next) : previousEnd),
  ];
}

/** What the writer had between two offsets of the repaired text. */
export function originalText({ text, original }: Reading, from: number, to: number): string {
  return original.slice(text.toBase(from), text.toBase(to, true)) || text.read(from, to);
}

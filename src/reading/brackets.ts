import type { Automaton } from "../automaton/automaton.js";
import { kernelsOf } from "../automaton/kernels.js";
import type { Stack } from "../automaton/stack.js";
import type { Token } from "../automaton/tables.js";
import type { EditedText } from "./edited-text.js";

const OPENERS = "([{";
export const CLOSERS = ")]}";

export interface Bracket {
  readonly from: number;
  /** Such as `(` or `${`. */
  readonly text: string;
  readonly closer: string;
}

/** The brackets on a stack that no later cell closes, innermost first. The stack's text ends at `end`. */
export function* openBrackets(
  automaton: Automaton,
  source: EditedText,
  stack: Stack,
  end: number,
): Generator<Bracket> {
  const { entries } = kernelsOf(automaton);
  let closers = 0;
  for (let cell = stack; cell.below; end = cell.start, cell = cell.below) {
    if (![...entries[cell.state]].some((term) => automaton.tokens.has(term as Token))) continue;
    const [text, bracket] =
      /^[^\s\w"'()[\]{}]?([()[\]{}])/.exec(source.read(cell.start, Math.min(end, cell.start + 2))) ?? [];
    if (!bracket) continue;
    if (CLOSERS.includes(bracket)) closers++;
    else if (closers) closers--;
    else yield { from: cell.start, text: text!, closer: CLOSERS[OPENERS.indexOf(bracket)] };
  }
}

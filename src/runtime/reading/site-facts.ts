// The facts about the point where a parse got stuck.

import { close, stepAt } from "../../core/automaton/interpreter.js";
import type { SeenToken } from "../../core/automaton/lezer/live.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import { expectedAt } from "./expected.js";
import { lexemeAt } from "./lexeme.js";
import type { Lexeme } from "./lexeme.js";
import type { Lexicon } from "./lexicon.js";
import { WINDOW } from "./reading.js";
import type { Reading } from "./reading.js";

/** An edit at a token needs a snapshot before it, so tokens this near the start of the window are left out. */
const WINDOW_MARGIN = 30;
/** But this many are kept however far back they lie, as before a long comment. */
const SURE_PREVIOUS = 2;

function previousTokens(seen: readonly SeenToken[], at: number): SeenToken[] {
  const previous: SeenToken[] = [];
  for (const token of seen.toReversed()) {
    const hasText = token.use === "shifted" && token.from < token.to;
    const isNear = previous.length < SURE_PREVIOUS || token.from > at - WINDOW + WINDOW_MARGIN;
    // The stacks of an ambiguous parse each read the same text.
    const isNew = token.to <= (previous.at(-1)?.from ?? at);
    if (hasText && isNear && isNew) previous.push(token);
  }
  return previous;
}

/** It holds until `reading` goes on. What takes trials of the parser is worked out when it is first asked for. */
export class SiteFacts {
  /** The blamed token. */
  readonly found: Lexeme;
  /** The live stacks as the last token left them, and the same after their closing reductions. */
  readonly stacks: readonly Stack[];
  readonly closed: readonly Stack[];
  /** Every token that the parser met shortly before the error and at it. */
  readonly seen: readonly SeenToken[];
  /** The last tokens that have text and were not skipped, nearest first, and where the nearest ends. */
  readonly previous: readonly SeenToken[];
  readonly previousEnd: number;

  private probed?: ReturnType<typeof expectedAt>;

  constructor(
    readonly reading: Reading,
    readonly lexicon: Lexicon,
    at: number,
  ) {
    this.seen = reading.revisit(at);
    this.previous = previousTokens(this.seen, at);
    this.previousEnd = reading.snapshotAt(at).tokenEnd;
    this.found = this.blamedAt(at);
    this.stacks = this.stacksBefore(at);
    this.closed = this.stacks.map((stack) => close(lexicon.automaton, stepAt(stack), this.previousEnd).stack);
  }

  /** The tokens that could have come, in order of id, less those that have no text. */
  get expected(): readonly Token[] {
    return (this.probed ??= expectedAt(this)).tokens;
  }

  /** The lexicon's texts, and those that external tokens were seen to have here. */
  get texts(): ReadonlyMap<Token, string> {
    return (this.probed ??= expectedAt(this)).texts;
  }

  /** What the writer had for a cell, 0 being the top cell of `stack`. */
  cellText(stack: Stack, index: number): string {
    const { reading } = this;
    let [cell, next]: [Stack | null, number] = [stack, this.found.from];
    for (let i = 0; i < index && cell; i++) [cell, next] = [cell.below, cell.start];
    if (!cell?.below) return reading.originalText(next, next);
    const isComment = this.lexicon.automaton.rows[cell.state].inSkipRule;
    const end = isComment ? next : index ? reading.tokenEndBefore(next) : this.previousEnd;
    return reading.originalText(cell.start, Math.max(cell.start, end));
  }

  /** The state's own tokenizers know best, unless they read a mere start of a longer token. */
  private blamedAt(at: number): Lexeme {
    const { text } = this.reading;
    const general = lexemeAt(this.lexicon, text, at);
    const own = this.seen.filter(({ from, to, use }) => from === at && to > at && use === "refused");
    const to = own[0]?.to ?? -1;
    const isBetter = to >= general.to || (to > at && !general.tokens.length);
    if (!isBetter) return general;
    const tokens = own.flatMap((token) => (token.to === to ? token.token : []));
    if (to === general.to) tokens.push(...general.tokens);
    return { from: at, to, text: text.read(at, to), tokens };
  }

  /**
   * The stacks as the last token left them. Those at the error can differ: an external token without text may cause
   * reductions, then not be shifted, and give way to white space.
   */
  private stacksBefore(at: number): Stack[] {
    const { reading, lexicon } = this;
    const stacks = reading.snapshotAt(at).stacks();
    const last = this.seen.findLast(({ from, use }) => use === "shifted" && from < at);
    if (!last || last.from === last.to || lexicon.automaton.rows[stacks[0].state].inSkipRule) return stacks;
    const earlier = reading.snapshotAt(last.to);
    return earlier.pos === last.to ? earlier.stacks() : stacks;
  }
}

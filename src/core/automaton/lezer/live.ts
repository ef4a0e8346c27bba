// Runs Lezer's own strict parse, one step at a time. A snapshot of the parse can be continued on another text.

import type { Input, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import type { Token } from "../tables.js";
import { decodeAction, isInSkipRule } from "./decode.js";
import { rawParse, rawParser } from "./internals.js";
import type { RawParse, RawParser } from "./internals.js";
import { Snapshot } from "./snapshot.js";
import { watchParse } from "./watchdog.js";
import type { Watchdog } from "./watchdog.js";

/** At this many stack cells Lezer gives up on the innermost constructs, even in strict mode. */
export const MAX_DEPTH = 2800;

/** A token that the tokenizers gave to the parser, and what the parser did with it. */
export interface SeenToken {
  readonly token: Token;
  readonly from: number;
  readonly to: number;
  /** A `refused` token was found, but the state had no action for it. */
  readonly use: "shifted" | "skipped" | "refused";
}

/** A strict copy of a parser, without the nested parsers that would hide its stacks. */
export function strictParser(parser: LRParser): LRParser {
  rawParser(parser);
  const strict = parser.configure({ strict: true });
  rawParser(strict).wrappers = [];
  return strict;
}

export class LiveParse {
  status: "running" | "accepted" | "stuck" = "running";
  /** Set once the text is accepted, if the parse was asked to build it. */
  tree: Tree | null = null;
  private readonly raw: RawParse;
  private readonly parser: RawParser;
  private readonly watchdog: Watchdog;

  /** `from` is a snapshot to continue from, or the offset of a fresh start. `parser` must be strict. */
  constructor(parser: LRParser, input: Input, from: Snapshot | number, buildTree = false) {
    this.parser = parser as unknown as RawParser;
    const raw = (this.raw = rawParse(this.parser.createParse(input, [], [{ from: 0, to: input.length }])));
    this.watchdog = watchParse(raw);
    // Lezer breaks up long operator chains with error nodes. It counts only reductions larger than this, so a huge
    // value turns that off.
    raw.lastBigReductionSize = 0x3fffffff;
    const toTree = raw.stackToTree.bind(raw);
    raw.stackToTree = (stack) => {
      try {
        return !buildTree || toTree(stack);
      } catch (error) {
        // Building a very deep tree can overflow the call stack. The text is valid all the same.
        if (error instanceof RangeError) return true;
        throw error;
      }
    };
    if (typeof from === "number") raw.minStackPos = raw.stacks[0].pos = raw.stacks[0].reducePos = from;
    else from.loadInto(raw);
  }

  get pos(): number {
    return this.raw.minStackPos;
  }

  get isInComment(): boolean {
    return isInSkipRule(this.parser, this.raw.stacks[0].state);
  }

  /**
   * Returns a string that is equal for two running parses if they will treat the same remaining text in the same way.
   * `length` is the length of this parse's text.
   */
  signature(length: number): string {
    return this.raw.stacks
      .map((s) => `${length - s.pos} ${s.curContext?.hash} ${s.state} ${s.stack.filter((_, i) => !(i % 3))}`)
      .join();
  }

  /**
   * Takes up to `steps` steps, each over one token, and stops at `offset` or at `depth` cells.
   * Returns whether the parse is still running. Throws an `EndlessParse` where Lezer would never return.
   */
  run(steps: number, offset = Infinity, depth = Infinity): boolean {
    const { raw } = this;
    if (this.status !== "running") return false;
    this.watchdog.maxDepth = depth;
    try {
      for (let left = steps; left > 0 && raw.minStackPos < offset; left--) {
        const result = raw.advance();
        if (result) {
          this.tree = typeof result === "object" ? result : null;
          this.status = "accepted";
          return false;
        }
        if (raw.stacks[0].stack.length >= depth * 3) break;
      }
      return true;
    } catch (error) {
      if (!(error instanceof SyntaxError && error.message.startsWith("No parse at"))) throw error;
      this.status = "stuck";
      return false;
    }
  }

  snapshot(): Snapshot {
    return Snapshot.of(this.raw);
  }

  /** Returns a list that grows with each token that the parse meets from now on. */
  watch(): SeenToken[] {
    const { tokens } = this.raw;
    const getActions = tokens.getActions.bind(tokens);
    const seen: SeenToken[] = [];
    tokens.getActions = (stack) => {
      const actions = getActions(stack);
      const from = stack.pos;
      const main = tokens.mainToken;
      if (main && !actions.length)
        for (const token of [main.value, main.extended])
          if (token > 0) seen.push({ token, from, to: main.end, use: "refused" });
      for (let i = 0; i < actions.length; i += 3) {
        const { kind } = decodeAction(actions[i]);
        const skipped = kind === "skip" || isInSkipRule(this.parser, stack.state);
        if (kind === "shift" || kind === "skip")
          seen.push({
            token: actions[i + 1],
            from,
            to: actions[i + 2],
            use: skipped ? "skipped" : "shifted",
          });
      }
      return actions;
    };
    return seen;
  }
}

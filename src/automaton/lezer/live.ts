// Lezer's own strict parse, taken a step at a time. It can be copied, and the copy continued on other text.

import type { Input, Tree, TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { push } from "../stack.js";
import type { Stack } from "../stack.js";
import type { Token } from "../tables.js";
import { decodeAction, isInSkipRule } from "./decode.js";
import { rawParse, rawParser } from "./internals.js";
import type { RawParse, RawParser, RawStack } from "./internals.js";

/** At this many stack cells Lezer gives up on the innermost constructs, even in strict mode. */
export const MAX_DEPTH = 2800;
/** Lezer does not record a look past a token that is shorter than this. */
export const LOOK_MARGIN = 25;

export interface SeenToken {
  readonly token: Token;
  readonly from: number;
  readonly to: number;
  /** A `refused` token was found, but the state had no action for it. */
  readonly use: "shifted" | "skipped" | "refused";
}

/** A copy never builds a tree. Lezer's own would take along every node since the last token, such as a long comment's. */
function copyOf(stack: RawStack): RawStack {
  const { buffer } = stack;
  stack.buffer = [];
  const copy = stack.split();
  stack.buffer = buffer;
  return copy;
}

export class Snapshot {
  constructor(
    readonly pos: number,
    readonly raw: readonly RawStack[],
  ) {}

  /** How far any stack has read. In an ambiguous parse that can be past `pos`. */
  get end(): number {
    return Math.max(...this.raw.map(({ pos }) => pos));
  }

  /** How far a tokenizer has looked, where that was well past its token. */
  get lookAhead(): number {
    return Math.max(...this.raw.map(({ lookAhead }) => lookAhead));
  }

  /** Where the last token ends that was not skipped. */
  get tokenEnd(): number {
    return Math.min(this.pos, this.raw[0].reducePos);
  }

  /** The stacks that are at `pos`, the one that dynamic precedence favours first. */
  stacks(): Stack[] {
    return this.raw
      .filter(({ pos }) => pos === this.pos)
      .sort((a, b) => b.score - a.score)
      .map(({ stack, state }) => {
        let top: Stack | null = null;
        for (let i = 0; i <= stack.length; i += 3) top = push(top, stack[i] ?? state, stack[i - 2] ?? 0);
        return top!;
      });
  }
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

  /** `from` is a snapshot to go on from, or the offset of a fresh start. `parser` must be strict. */
  constructor(
    parser: LRParser,
    input: Input,
    from: Snapshot | number,
    fragments: readonly TreeFragment[] = [],
    buildTree = false,
  ) {
    this.parser = parser as unknown as RawParser;
    const raw = (this.raw = rawParse(
      this.parser.createParse(input, fragments, [{ from: 0, to: input.length }]),
    ));
    // Lezer breaks up long operator chains with error nodes. It counts only reductions larger than this.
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
    else {
      raw.stacks = from.raw.map((stack) => Object.assign(copyOf(stack), { p: raw }));
      raw.minStackPos = from.pos;
    }
  }

  get pos(): number {
    return this.raw.minStackPos;
  }

  /** Of the first stack, while the parse is running. */
  get depth(): number {
    return this.raw.stacks[0].stack.length / 3;
  }

  /** Equal for two running parses that will do the same with the same rest of their texts. */
  signature(length: number): string {
    return this.raw.stacks
      .map((s) => `${length - s.pos} ${s.curContext?.hash} ${s.state} ${s.stack.filter((_, i) => !(i % 3))}`)
      .join();
  }

  /**
   * Takes up to `steps` steps, each over one token, and stops at `offset` or at `depth` cells.
   * Returns whether the parse is still running.
   */
  run(steps: number, offset = Infinity, depth = Infinity): boolean {
    const { raw } = this;
    if (this.status !== "running") return false;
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
    return new Snapshot(this.pos, this.raw.stacks.map(copyOf));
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

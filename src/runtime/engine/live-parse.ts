// A strict parse that its caller can run one step at a time, or up to an offset. A snapshot of the parse can be continued
// on another text. The engine takes the long runs, and Lezer takes the single steps.

import type { Input, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import type { Token } from "../../core/automaton/tables.js";
import { decodeAction, isInSkipRule } from "../../core/automaton/lezer/decode.js";
import { LezerLimit, StackCell } from "../../core/automaton/lezer/encoding.js";
import { rawParser } from "../../core/automaton/lezer/internals.js";
import type { RawParse, RawParser } from "../../core/automaton/lezer/internals.js";
import { Snapshot } from "../../core/automaton/lezer/snapshot.js";
import type { StackToSave } from "../../core/automaton/lezer/snapshot.js";
import { stopAtFirstError } from "../../core/automaton/lezer/strict.js";
import { watchParse } from "../../core/automaton/lezer/watchdog.js";
import type { Watchdog } from "../../core/automaton/lezer/watchdog.js";
import type { Engine } from "./engine.js";
import { startLezerParse } from "./fast-parser.js";

/** Handing the stacks to the engine and back costs about as much as Lezer needs for this many characters. */
const MIN_ENGINE_RUN = 30;

/** A token that the tokenizers gave to the parser, and what the parser did with it. */
export interface SeenToken {
  readonly token: Token;
  readonly from: number;
  readonly to: number;
  /** A `refused` token was found, but the state had no action for it. */
  readonly use: "shifted" | "skipped" | "refused";
}

/**
 * Returns the copy of a parser that a `LiveParse` needs. It lacks the nested parsers that would hide its stacks. Lezer's
 * own strict mode is off, because the exception that it throws costs more than a short parse.
 */
export function strictParser(parser: LRParser): LRParser {
  rawParser(parser);
  const copy = parser.configure({ strict: false });
  // V8 keeps the fields of a configured parser in a hash table. Those of a spread copy are faster to read.
  return { __proto__: Object.getPrototypeOf(copy) as object, ...copy, wrappers: [] } as unknown as LRParser;
}

export class LiveParse {
  status: "running" | "accepted" | "stuck" = "running";
  /** Set once the text is accepted, if the parse was asked to build it. */
  tree: Tree | null = null;
  private readonly raw: RawParse;
  private readonly parser: RawParser;
  private readonly watchdog: Watchdog;
  /** Null if the engine must not be used. */
  private startEngine: (() => Engine) | null;
  private engine: Engine | undefined;

  /** `from` is a snapshot to continue from, or the offset of a fresh start. `parser` must come from `strictParser`. */
  constructor(
    parser: LRParser,
    input: Input,
    from: Snapshot | number,
    private readonly buildsTree = false,
  ) {
    this.parser = parser as unknown as RawParser;
    const { parse: raw, startEngine } = startLezerParse(
      this.parser,
      input,
      [],
      [{ from: 0, to: input.length }],
    );
    this.raw = raw;
    this.startEngine = startEngine;
    this.watchdog = watchParse(raw);
    const toTree = raw.stackToTree.bind(raw);
    stopAtFirstError(raw, (stack) =>
      this.end(() => this.engine?.buildTree(stack!) ?? (toTree(stack!) as Tree)),
    );
    if (typeof from === "number") raw.minStackPos = raw.stacks[0].pos = raw.stacks[0].reducePos = from;
    else from.loadInto(raw);
  }

  get pos(): number {
    return this.raw.minStackPos;
  }

  get mayUseEngine(): boolean {
    return this.startEngine !== null;
  }

  /** Whether the first stack has reached Lezer's limit of depth. The engine never has such a stack. */
  get isTooDeep(): boolean {
    return !this.engine?.hasStacks && this.raw.stacks[0].stack.length >= LezerLimit.Depth * StackCell.Size;
  }

  get isInComment(): boolean {
    return isInSkipRule(this.parser, this.stacks()[0].state);
  }

  /**
   * Returns a string that is equal for two running parses if they will treat the same remaining text in the same way.
   * `length` is the length of this parse's text.
   */
  signature(length: number): string {
    return this.stacks()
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
    this.watchdog.resume();
    for (let left = steps; left > 0 && raw.minStackPos < offset; left--) {
      const engine = steps === Infinity ? this.engineFor(offset) : undefined;
      if (engine?.run(offset)) return !this.end(() => engine.buildTree());
      if (engine?.hasStacks) break;
      this.engine?.handBack();
      if (raw.advance()) return false;
      if (raw.stacks[0].stack.length >= depth * StackCell.Size) break;
    }
    return true;
  }

  /** Leaves the engine's memory to later parses. The parse must not run again. */
  release(): void {
    this.engine?.stacks.release();
    this.engine = undefined;
  }

  /** Returns the engine, if it has the stacks already, or if a run to `offset` is long enough for it. */
  private engineFor(offset: number): Engine | undefined {
    const { raw, startEngine } = this;
    const isShort = Math.min(offset, raw.stream.end) - raw.minStackPos < MIN_ENGINE_RUN;
    if (!startEngine || (isShort && !this.engine?.hasStacks)) return undefined;
    return (this.engine ??= startEngine());
  }

  private end(buildTree: () => Tree): true {
    this.status = this.raw.recovering ? "stuck" : "accepted";
    try {
      if (this.buildsTree && this.status === "accepted") this.tree = buildTree();
      else this.release();
    } catch (error) {
      // Building a very deep tree can overflow the call stack. The text is valid all the same.
      if (!(error instanceof RangeError)) throw error;
    }
    // The engine releases its memory itself when it builds a tree.
    this.engine = undefined;
    return true;
  }

  /** Returns the stacks, only to be read. The engine keeps a single stack, which saves copying its records to Lezer. */
  private stacks(): StackToSave[] {
    const { engine } = this;
    if (!engine?.hasStacks || engine.stacks.sharedLength >= 0) {
      engine?.handBack();
      return this.raw.stacks;
    }
    return [engine.stacks.trunk];
  }

  snapshot(): Snapshot {
    return Snapshot.of(this.pos, this.stacks());
  }

  /** Returns a list that grows with each token that the parse meets from now on. */
  watch(): SeenToken[] {
    // The engine does not call `getActions`.
    this.startEngine = null;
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

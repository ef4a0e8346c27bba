// The `PartialParse` that a fast parser makes. It decides whether the engine or Lezer takes the next steps.

import type { PartialParse, Tree } from "@lezer/common";
import type { RawParse } from "../../core/automaton/lezer/internals.js";
import { Engine } from "./engine.js";
import type { StackRunner } from "./main-loop.js";
import type { TreeBufferClass } from "./tree-buffers.js";

/** One call of `advance` covers about this many characters, which takes far less time than a frame of the display. */
const SLICE_LENGTH = 2000;
/** In an incremental parse, the engine takes only stretches of new text that are at least this long. */
const MIN_NEW_TEXT = 500;

export class FastParse implements PartialParse {
  private engine: Engine | null = null;
  private tree: Tree | null = null;

  constructor(
    /** Lezer's own parse. The watchdog finds it by this name. */
    readonly parse: RawParse,
    private readonly Buffer: TreeBufferClass,
    /** Replaces the function that runs a stack. Only the probe passes this argument. */
    private readonly runner?: StackRunner,
  ) {}

  get parsedPos(): number {
    return this.parse.minStackPos;
  }

  get stoppedAt(): number | null {
    return this.parse.stoppedAt;
  }

  stopAt(pos: number): void {
    this.parse.stopAt(pos);
  }

  advance(): Tree | null {
    return (this.tree ??= this.takeTurn());
  }

  private takeTurn(): Tree | null {
    const { parse } = this;
    const pos = parse.minStackPos;
    const limit = this.engineLimit();
    if (pos < limit) {
      const engine = (this.engine ??= this.startEngine());
      if (engine.run(Math.min(limit, pos + SLICE_LENGTH))) return engine.buildTree();
      if (engine.hasStacks) return null;
    }
    this.engine?.handBack();
    return parse.advance();
  }

  private startEngine(): Engine {
    const engine = new Engine(this.parse, this.Buffer, this.runner);
    this.parse.stackToTree = (stack) => engine.buildTree(stack);
    return engine;
  }

  /** Returns the offset from which Lezer must take the steps, because it may reuse an old node or must stop. */
  private engineLimit(): number {
    const { fragments, stoppedAt, stacks, stream, minStackPos } = this.parse;
    const afterStop = stoppedAt === null ? Infinity : Math.floor(stoppedAt) + 1;
    if (!fragments) return afterStop;
    const limit = Math.min(afterStop, fragments.nextStart);
    if (this.engine?.hasStacks) return limit;
    const isWorthIt = Math.min(limit, stream.end) - minStackPos >= MIN_NEW_TEXT;
    return isWorthIt && stacks[0].reducePos > fragments.lastRepeatPos ? limit : 0;
  }
}

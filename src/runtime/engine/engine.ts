// The engine takes turns with Lezer on one of Lezer's own parses. It borrows the stacks while the text is plainly valid,
// and hands them back for everything else: error recovery, the reuse of old nodes, `stopAt`, and Lezer's limits. Whoever
// takes a step, the stacks are the same afterwards, so the turns never show in the result.

import type { Tree } from "@lezer/common";
import { StackCell } from "../../core/automaton/lezer/encoding.js";
import type { RawParse, RawStack, RawTracker } from "../../core/automaton/lezer/internals.js";
import { cached } from "./cache.js";
import { denseTablesOf } from "./dense-tables.js";
import type { DenseTables } from "./dense-tables.js";
import type { FastStack, StackHost } from "./fast-stack.js";
import { EngineLimit } from "./encoding.js";
import { HandOver } from "./hand-over.js";
import { runStack } from "./main-loop.js";
import { Stacks } from "./stacks.js";
import { packRecords } from "./tree-buffers.js";
import type { TreeBufferClass } from "./tree-buffers.js";

const identities = new WeakMap<object, boolean>();

/** Returns the tracker if it has the operation. Lezer fills in a function like `x => x` for one that is missing. */
function trackerWith(tracker: RawTracker | undefined, name: "shift" | "reduce"): RawTracker | null {
  const operation = tracker?.[name];
  const isIdentity = (): boolean => /^\(?([\w$]+)\)? ?=> ?\1$/.test(`${operation}`);
  return operation && !cached(identities, operation, isIdentity) ? tracker : null;
}

export class Engine implements StackHost {
  readonly tables: DenseTables;
  readonly shiftTracker: RawTracker | null;
  readonly reduceTracker: RawTracker | null;
  readonly hashes = [0];
  /** Whether the engine has the stacks. Those in `parse` are then out of date. */
  hasStacks = false;
  readonly stacks: Stacks;
  private readonly handOver: HandOver;

  /** Once the engine has run, it alone has all the records. So it must build the tree, whoever takes the last step. */
  constructor(
    readonly parse: RawParse,
    private readonly Buffer: TreeBufferClass,
    runner = runStack,
  ) {
    this.tables = denseTablesOf(parse.parser);
    this.shiftTracker = trackerWith(parse.parser.context, "shift");
    this.reduceTracker = trackerWith(parse.parser.context, "reduce");
    this.stacks = new Stacks(this, runner);
    this.handOver = new HandOver(parse, this.stacks.trunk, this.hashes);
  }

  /**
   * Takes steps until the parse has reached the offset `pauseAt`, and returns whether it has accepted the text before
   * that. If `hasStacks` is false afterwards, Lezer must take the next step.
   */
  run(pauseAt: number): boolean {
    const { parse, stacks } = this;
    if (!this.hasStacks) {
      const [stack, second] = parse.stacks;
      if (parse.recovering || second || stack.stack.length >= EngineLimit.Depth * StackCell.Size)
        return false;
      this.handOver.fromLezer(stack);
      stacks.pos = stack.pos;
      this.hasStacks = true;
    }
    const end = stacks.run(pauseAt);
    parse.minStackPos = stacks.pos;
    if (end === "limit" || end === "within-step") this.handBack(end === "within-step");
    return end === "accepted";
  }

  /** Gives the stacks to Lezer, unless it has them already. */
  handBack(isWithinStep = false): void {
    if (!this.hasStacks) return;
    const { sharedLength } = this.stacks;
    this.handOver.toLezer(this.stacks.takeAll(), sharedLength, isWithinStep);
    this.hasStacks = false;
  }

  toLezerStack(stack: FastStack): RawStack {
    return this.handOver.lezerStackFor(stack);
  }

  /** Builds the tree from the stack with which Lezer has finished, or else from the trunk. This ends the engine's work. */
  buildTree(finished?: RawStack): Tree {
    if (finished) this.handOver.fromLezer(finished);
    const { trunk } = this.stacks;
    trunk.close();
    const closed = this.toLezerStack(trunk);
    closed.buffer = packRecords(trunk.records, trunk.length, this.hashes, this.parse, this.Buffer);
    // These would make Lezer close the stack again.
    closed.curContext = null;
    closed.lookAhead = 0;
    this.stacks.release();
    this.hasStacks = false;
    return (Object.getPrototypeOf(this.parse) as RawParse).stackToTree.call(this.parse, closed) as Tree;
  }
}

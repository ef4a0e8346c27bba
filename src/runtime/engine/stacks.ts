// Runs the stacks of a parse through valid text, in Lezer's own order of splitting and pruning.
//
// As in Lezer, a step takes each stack at the lowest offset past its next token. At anything unusual, such as an error or
// one of Lezer's limits, the run stops, even within a step, and Lezer must continue.
//
// The first stack, the trunk, holds all records since the start of the text. A stack that is split off holds a copy of
// only those since the parse last had a single stack. When a single stack is left again, it is copied into the trunk.

import { StackCell, LezerLimit, StateFlag } from "../../core/automaton/lezer/encoding.js";
import { releaseArray } from "./arrays.js";
import { EngineLimit } from "./encoding.js";
import { FastStack } from "./fast-stack.js";
import type { StackHost } from "./fast-stack.js";
import { Lexer } from "./lexer.js";
import type { StackRunner, StepProgress } from "./main-loop.js";

/** Why a run has ended. After `"within-step"`, Lezer must finish the step, and after `"limit"` it must take the next. */
export type RunEnd = "paused" | "accepted" | "limit" | "within-step";

/** A list that keeps its memory. Setting the length of an array to zero would free it, and each step does that. */
class StackList {
  readonly items: FastStack[] = [];
  count = 0;

  add(stack: FastStack): void {
    this.items[this.count++] = stack;
  }

  addFirst(stack: FastStack): void {
    const { items } = this;
    this.add(stack);
    for (let i = this.count - 1; i > 0; i--) items[i] = items[i - 1];
    items[0] = stack;
  }

  remove(index: number): FastStack {
    const { items } = this;
    const removed = items[index];
    this.count--;
    for (let i = index; i < this.count; i++) items[i] = items[i + 1];
    return removed;
  }

  toArray(): FastStack[] {
    return this.items.slice(0, this.count);
  }
}

export class Stacks implements StepProgress {
  readonly trunk: FastStack;
  readonly lexer: Lexer;
  /** The lowest offset of any stack. */
  pos = 0;
  /** With several stacks, how many numbers at the start of the trunk's records belong to all of them. Otherwise -1. */
  sharedLength = -1;
  /** The stacks that the step has yet to take, those that are past `pos`, and those that have no action. */
  private waiting = new StackList();
  private ahead = new StackList();
  private readonly stuck = new StackList();
  private readonly spare = new StackList();
  /** How many more actions the step may have. */
  actionsLeft = 0;

  constructor(
    private readonly host: StackHost,
    private readonly runStack: StackRunner,
  ) {
    this.trunk = new FastStack(host);
    this.lexer = new Lexer(host.parse, host.tables);
  }

  /** Returns the stacks in the order in which Lezer must get them, and goes back to having only the trunk. */
  takeAll(): FastStack[] {
    const all = this.ahead.toArray().concat(this.stuck.toArray(), this.waiting.toArray());
    for (const stack of all) this.discard(stack);
    this.waiting.count = this.ahead.count = this.stuck.count = 0;
    this.sharedLength = -1;
    return all.length ? all : [this.trunk];
  }

  /** Leaves the arrays to later parses. No stack may be used afterwards. */
  release(): void {
    this.lexer.window.release();
    for (const { records, cells } of [...this.spare.toArray(), this.trunk])
      [records, cells].forEach(releaseArray);
  }

  /** Takes steps until all stacks have reached the offset `pauseAt`. If the text is accepted, the trunk has its nodes. */
  run(pauseAt: number): RunEnd {
    const { trunk } = this;
    const { parse } = this.host;
    this.lexer.window.pauseAt = pauseAt;
    // The main loop compares with a small integer, so that the compiler can keep it in a register.
    const limit = Math.min(pauseAt, parse.stream.end + 1) | 0;
    while (this.pos < pauseAt) {
      // Only a faulty tokenizer can end a token after the text.
      if (this.pos >= limit) return "limit";
      this.actionsLeft = EngineLimit.ActionsInStep;
      if (this.waiting.count === 0) {
        if (parse.bigReductionCount > LezerLimit.LongReductions) return "limit";
        if (trunk.top > EngineLimit.Depth * StackCell.Size) return "limit";
        this.runStack(trunk, this.lexer, this, limit);
        if (trunk.pos > this.pos && this.sharedLength < 0) {
          this.pos = trunk.pos;
          continue;
        }
        this.waiting.addFirst(trunk);
      }
      if (!this.finishStep()) return "within-step";
      if (this.ahead.count === 0) return this.accept() ? "accepted" : "within-step";
      this.prepareNextStep();
    }
    return "paused";
  }

  /** Takes the waiting stacks until they are ahead or stuck. Returns false if Lezer must do the rest. */
  private finishStep(): boolean {
    const { waiting, pos } = this;
    while (waiting.count > 0) {
      const stack = waiting.items[0];
      if (stack.pos > pos) this.ahead.add(waiting.remove(0));
      else if (stack.stuckAt !== undefined) this.stuck.add(waiting.remove(0));
      else if (this.needsLezer(stack)) return false;
      else this.runStack(stack, this.lexer, this, pos + 1);
    }
    return true;
  }

  /** Whether the step or the stack is at one of the engine's limits, or a faulty tokenizer has moved the stack back. */
  private needsLezer(stack: FastStack): boolean {
    const isTooLong =
      this.sharedLength >= 0 && stack.offset + stack.length - this.sharedLength > EngineLimit.AmbiguousLength;
    return (
      this.actionsLeft <= 0 ||
      isTooLong ||
      stack.top > EngineLimit.Depth * StackCell.Size ||
      stack.pos !== this.pos
    );
  }

  /**
   * Takes the actions in the lexer's list. The stack takes the last, and a copy of it takes each of the others.
   * Returns whether there was exactly one.
   */
  takeFound(stack: FastStack): boolean {
    const { found, foundLength, refused } = this.lexer;
    if (foundLength === 0) stack.stuckAt = refused;
    for (let i = 0; i < foundLength; i += 3) {
      const taker = i + 3 < foundLength ? this.split(stack) : stack;
      taker.take(found[i], found[i + 1], found[i + 2]);
      if (taker !== stack) (taker.pos > this.pos ? this.ahead : this.waiting).add(taker);
    }
    return foundLength === 3;
  }

  private split(stack: FastStack): FastStack {
    const { spare } = this;
    const ownStart = stack.offset + stack.unsettledStart(stack.reducePos);
    if (this.sharedLength < 0) this.sharedLength = ownStart;
    const copy = spare.count > 0 ? spare.items[--spare.count] : new FastStack(this.host);
    copy.offset = this.sharedLength;
    copy.copy(stack, this.sharedLength);
    copy.ownStart = ownStart - copy.offset;
    return copy;
  }

  private discard(stack: FastStack): void {
    if (stack !== this.trunk) this.spare.add(stack);
  }

  private prepareNextStep(): void {
    const { ahead, stuck } = this;
    while (stuck.count > 0) this.discard(stuck.items[--stuck.count]);
    if (ahead.count > 1) this.prune();
    this.pos = ahead.items[0].pos;
    if (ahead.count === 1) return this.keepOnly(ahead.remove(0));
    for (let i = 1; i < ahead.count; i++) this.pos = Math.min(this.pos, ahead.items[i].pos);
    this.ahead = this.waiting;
    this.waiting = ahead;
  }

  private keepOnly(stack: FastStack): void {
    if (stack !== this.trunk) this.trunk.copy(stack, this.sharedLength);
    this.discard(stack);
    this.sharedLength = -1;
  }

  /** Of two stacks that have the same states or have both run for long, drops the one with the lower score. */
  private prune(): void {
    const { ahead } = this;
    const { items } = ahead;
    for (let i = 0, j = 1; i < ahead.count - 1;) {
      const firstLength = items[i].length - items[i].ownStart;
      const secondLength = items[j].length - items[j].ownStart;
      const areRivals =
        Math.min(firstLength, secondLength) > LezerLimit.RivalLength || items[i].hasStatesOf(items[j]);
      if (!areRivals) j++;
      else if ((items[i].score - items[j].score || firstLength - secondLength) > 0)
        this.discard(ahead.remove(j));
      else {
        this.discard(ahead.remove(i));
        j = i + 1;
      }
      if (j >= ahead.count) j = ++i + 1;
    }
    if (ahead.count <= LezerLimit.Stacks) return;
    const byScore = ahead.toArray().sort((a, b) => b.score - a.score);
    ahead.count = 0;
    for (const stack of byScore)
      if (ahead.count < LezerLimit.Stacks) ahead.add(stack);
      else this.discard(stack);
  }

  /** When all stacks are stuck, keeps the best of those that accept the text. Returns whether there is one. */
  private accept(): boolean {
    let best: FastStack | undefined;
    for (const stack of this.stuck.toArray()) {
      const accepts =
        stack.pos === stack.stream.end && stack.tables.hasFlag(stack.state, StateFlag.Accepting);
      if (accepts && (!best || stack.score > best.score)) best = stack;
    }
    if (best && best !== this.trunk) this.trunk.copy(best, this.sharedLength);
    if (best) this.takeAll();
    return !!best;
  }
}

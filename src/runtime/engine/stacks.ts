// Runs the stacks of a parse through valid text, in Lezer's own order of splitting and pruning.
//
// As in Lezer, a step takes each stack at the lowest offset past its next token. At anything unusual, such as an error or
// one of Lezer's limits, the run stops, even within a step, and Lezer must continue.
//
// The first stack, the trunk, holds all records since the start of the text. A stack that is split off holds a copy of
// only those since the parse last had a single stack. When a single stack is left again, it is copied into the trunk.

import { ACCEPTING, REDUCE, ROW_SIZE } from "../../core/automaton/lezer/encoding.js";
import type { RawParse } from "../../core/automaton/lezer/internals.js";
import { releaseArray } from "./arrays.js";
import { CELL, FastStack } from "./fast-stack.js";
import type { StackHost } from "./fast-stack.js";
import { Lexer } from "./lexer.js";

/** Lezer breaks up a chain of operators after this many long reductions. */
const MAX_LONG_REDUCTIONS = 300;
/** Lezer keeps at most this many stacks, and at most one of those that have this many numbers in their own records. */
const MAX_STACKS = 12;
const MAX_RIVAL_LENGTH = 500;
/**
 * Lezer takes over a step of more actions than this, and a stack of more cells. Such a step may never end, and a watchdog
 * sees only Lezer's steps. It needs to see a stack grow for a while before the stack reaches Lezer's limit of depth.
 */
const MAX_ACTIONS_IN_STEP = 500;
export const MAX_ENGINE_DEPTH = 1000;
/** Each split copies the records since the ambiguity began. Past this many numbers, Lezer's way is faster. */
const MAX_AMBIGUOUS_LENGTH = 8192;

/** Why a run has ended. After `"within-step"`, Lezer must finish the step, and after `"limit"` it must take the next. */
export type RunEnd = "paused" | "accepted" | "limit" | "within-step";

/** A list that keeps its memory. Setting the length of an array to zero would free it, and each step does that. */
class StackList {
  readonly items: FastStack[] = [];
  count = 0;

  add(stack: FastStack): void {
    this.items[this.count++] = stack;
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

export class Stacks {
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
  private readonly parse: RawParse;
  private readonly states: Uint32Array;

  constructor(private readonly host: StackHost) {
    this.parse = host.parse;
    this.states = host.tables.states;
    this.trunk = new FastStack(host);
    this.lexer = new Lexer(host.parse, host.tables);
  }

  /** Returns the stacks in the order in which Lezer must get them, and goes back to having only the trunk. */
  takeAll(): FastStack[] {
    const all = [this.ahead, this.stuck, this.waiting].flatMap((list) => list.toArray());
    for (const stack of all) this.discard(stack);
    this.waiting.count = this.ahead.count = this.stuck.count = 0;
    this.sharedLength = -1;
    return all.length ? all : [this.trunk];
  }

  /** Leaves the arrays to later parses. No stack may be used afterwards. */
  release(): void {
    for (const { records, cells } of [...this.spare.toArray(), this.trunk])
      [records, cells].forEach(releaseArray);
  }

  /** Takes steps until all stacks have reached the offset `pauseAt`. If the text is accepted, the trunk has its nodes. */
  run(pauseAt: number): RunEnd {
    this.lexer.pauseAt = pauseAt;
    while (this.pos < pauseAt) {
      if (this.waiting.count === 0) {
        const end = this.runTrunk(pauseAt);
        if (end) return end;
      }
      if (!this.step()) return "within-step";
      if (this.ahead.count === 0) return this.accept() ? "accepted" : "within-step";
      this.prepareNextStep();
    }
    return "paused";
  }

  /** Runs a single stack. It returns null within a step that needs the lists, because the stack splits or has no action. */
  private runTrunk(pauseAt: number): RunEnd | null {
    const { trunk, lexer, states, parse } = this;
    const { found } = lexer;
    for (; this.pos < pauseAt; this.pos = trunk.pos) {
      if (parse.bigReductionCount > MAX_LONG_REDUCTIONS) return "limit";
      for (let left = MAX_ACTIONS_IN_STEP; trunk.pos <= this.pos; left--) {
        if (left === 0 || this.needsLezer(trunk)) return "within-step";
        const row = trunk.state * ROW_SIZE;
        let action = states[row + 4] | 0;
        if (action === 0) {
          const count = lexer.findActions(trunk, states[row + 3] | 0);
          if (count !== 3) {
            this.waiting.add(trunk);
            this.takeActions(trunk, count);
            return null;
          }
          action = found[0];
        }
        if (action & REDUCE) trunk.reduce(action);
        else trunk.shift(action, found[1], lexer.mainToken?.start ?? trunk.pos, found[2]);
      }
    }
    return "paused";
  }

  /** Whether a stack is very deep, or a faulty tokenizer has moved it backwards. */
  private needsLezer(stack: FastStack): boolean {
    return stack.top > MAX_ENGINE_DEPTH * CELL || !(stack.pos >= this.pos);
  }

  /** Takes the waiting stacks until they are ahead or stuck. Returns false if Lezer must do the rest. */
  private step(): boolean {
    const { waiting, lexer, states, pos } = this;
    for (let left = MAX_ACTIONS_IN_STEP; waiting.count > 0; left--) {
      const stack = waiting.items[0];
      if (stack.pos > pos) this.ahead.add(waiting.remove(0));
      else if (stack.stuckAt !== undefined) this.stuck.add(waiting.remove(0));
      else if (left <= 0 || this.needsLezer(stack) || this.ambiguousLength(stack) > MAX_AMBIGUOUS_LENGTH)
        return false;
      else {
        const row = stack.state * ROW_SIZE;
        const always = states[row + 4] | 0;
        if (always !== 0) stack.reduce(always);
        else this.takeActions(stack, lexer.findActions(stack, states[row + 3] | 0));
      }
    }
    return true;
  }

  private ambiguousLength(stack: FastStack): number {
    return this.sharedLength < 0 ? 0 : stack.offset + stack.length - this.sharedLength;
  }

  /** Takes the actions that the lexer has found. The stack takes the last, and a copy of it takes each of the others. */
  private takeActions(stack: FastStack, count: number): void {
    const { found, mainToken } = this.lexer;
    if (count === 0) stack.stuckAt = mainToken && { value: mainToken.value, end: mainToken.end };
    for (let i = 0; i < count; i += 3) {
      const taker = i + 3 < count ? this.split(stack) : stack;
      if (found[i] & REDUCE) taker.reduce(found[i]);
      else taker.shift(found[i], found[i + 1], mainToken?.start ?? taker.pos, found[i + 2]);
      if (taker !== stack) (taker.pos > this.pos ? this.ahead : this.waiting).add(taker);
    }
  }

  private split(stack: FastStack): FastStack {
    const { spare } = this;
    const ownStart = stack.offset + stack.unsettledStart();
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
        Math.min(firstLength, secondLength) > MAX_RIVAL_LENGTH || items[i].hasStatesOf(items[j]);
      if (!areRivals) j++;
      else if ((items[i].score - items[j].score || firstLength - secondLength) > 0)
        this.discard(ahead.remove(j));
      else {
        this.discard(ahead.remove(i));
        j = i + 1;
      }
      if (j >= ahead.count) j = ++i + 1;
    }
    if (ahead.count <= MAX_STACKS) return;
    const byScore = ahead.toArray().sort((a, b) => b.score - a.score);
    ahead.count = 0;
    for (const stack of byScore)
      if (ahead.count < MAX_STACKS) ahead.add(stack);
      else this.discard(stack);
  }

  /** When all stacks are stuck, keeps the best of those that accept the text. Returns whether there is one. */
  private accept(): boolean {
    let best: FastStack | undefined;
    for (const stack of this.stuck.toArray()) {
      const accepts = stack.pos === this.parse.stream.end && this.states[stack.state * ROW_SIZE] & ACCEPTING;
      if (accepts && (!best || stack.score > best.score)) best = stack;
    }
    if (best && best !== this.trunk) this.trunk.copy(best, this.sharedLength);
    if (best) this.takeAll();
    return !!best;
  }
}

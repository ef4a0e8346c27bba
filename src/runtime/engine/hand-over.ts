// Moves the stacks of a parse between the engine and Lezer, in both directions.
//
// The records that no action can change any more stay in the engine's trunk, so the cost does not grow with the text.
// Lezer still compares the lengths of its buffers, so it gets a filling of the same length in their place.

import { NodeRecord, StackCell } from "../../core/automaton/lezer/encoding.js";
import type { RawParse, RawStack, RawToken } from "../../core/automaton/lezer/internals.js";
import { withRoom } from "./arrays.js";
import type { FastStack } from "./fast-stack.js";

/**
 * Lezer only asks which of two buffers is longer, and soon drops one of two long ones. This is more than one stack can
 * gain on another until then, even when it reduces all that Lezer's limit of depth allows.
 */
const MAX_FILLING = 1 << 15;

export class HandOver {
  /** How many numbers at the start of the trunk's records are final. */
  private settledLength = 0;
  /** The buffer that Lezer gets for the trunk. It is used again, so that its filling is written only once. */
  private readonly trunkBuffer: number[] = [];
  private readonly LezerStack: new (...fields: unknown[]) => RawStack;

  constructor(
    private readonly parse: RawParse,
    private readonly trunk: FastStack,
    private readonly hashes: number[],
  ) {
    this.LezerStack = parse.stacks[0].constructor as typeof this.LezerStack;
  }

  /** Makes the trunk a copy of one of Lezer's stacks. */
  fromLezer(source: RawStack): void {
    const { trunk } = this;
    const { stack: cells, curContext } = source;
    trunk.state = source.state;
    trunk.pos = source.pos;
    trunk.reducePos = source.reducePos;
    trunk.score = source.score;
    trunk.lookAhead = source.lookAhead;
    trunk.context = curContext && curContext.context;
    trunk.hash = curContext ? curContext.hash : 0;
    trunk.stuckAt = undefined;
    trunk.top = StackCell.Size + cells.length;
    trunk.cells.set([trunk.tables.stateCount, this.parse.ranges[0].from, 0]);
    // A deeper stack comes here only to have its tree built, which needs no cells.
    if (trunk.top < trunk.cells.length) trunk.cells.set(cells, StackCell.Size);
    trunk.ownStart = source.bufferBase;
    trunk.length = source.bufferBase + source.buffer.length;
    const records = (trunk.records = withRoom(trunk.records, trunk.length));
    let at = trunk.length;
    for (let part: RawStack["parent"] = source; part; part = part.parent) {
      const { buffer, bufferBase } = part;
      while (at > Math.max(bufferBase, this.settledLength)) {
        at -= NodeRecord.Size;
        for (let i = at; i < at + NodeRecord.Size; i++) records[i] = buffer[i - bufferBase];
        const first = buffer[at - bufferBase];
        if (records[at + 3] === NodeRecord.ContextChange) records[at] = trunk.indexOfHash(first);
      }
    }
  }

  /**
   * Gives Lezer copies of `stacks`. The first `sharedLength` numbers of their records are in the trunk, if there are
   * several. `isWithinStep` says that Lezer's next step must only finish the step that the engine has begun.
   */
  toLezer(stacks: readonly FastStack[], sharedLength: number, isWithinStep: boolean): void {
    const { parse, trunk } = this;
    this.settledLength = sharedLength < 0 ? trunk.unsettledStart(trunk.reducePos) : sharedLength;
    parse.stacks = stacks.map((stack) => {
      const copy = this.lezerStackFor(stack);
      const ownStart = Math.max(stack.offset + stack.ownStart, this.settledLength - MAX_FILLING);
      copy.bufferBase = ownStart;
      copy.buffer = this.writeRecords(stack, stack === trunk ? this.trunkBuffer : [], ownStart, stack.length);
      const bufferBase = this.settledLength;
      if (ownStart > bufferBase)
        copy.parent = {
          buffer: this.writeRecords(stack, [], bufferBase, stack.ownStart),
          bufferBase,
          parent: null,
        };
      return copy;
    });
    if (isWithinStep) this.resumeStep(stacks);
  }

  /** Returns a stack of Lezer's with the states and the context of `stack`, and with no records. */
  lezerStackFor(stack: FastStack): RawStack {
    const { state, pos, reducePos, score, lookAhead, curContext } = stack;
    return new this.LezerStack(
      this.parse,
      stack.stack,
      state,
      reducePos,
      pos,
      score,
      [],
      0,
      curContext,
      lookAhead,
      null,
    );
  }

  /** Fills a buffer of Lezer's that starts at number `base`, up to the index `end` of the stack's records. */
  private writeRecords(stack: FastStack, buffer: number[], base: number, end: number): number[] {
    const { records, offset } = stack;
    // Lezer reads the last settled record too, to see that it is settled.
    const from = Math.max(base, this.settledLength - NodeRecord.Size);
    if (buffer.length > from - base) buffer.length = from - base;
    while (buffer.length < from - base) buffer.push(0);
    for (let at = from - offset; at < end; at += NodeRecord.Size) {
      const first = records[at + 3] === NodeRecord.ContextChange ? this.hashes[records[at]] : records[at];
      buffer.push(first, records[at + 1], records[at + 2], records[at + 3]);
    }
    return buffer;
  }

  /**
   * Keeps Lezer from repeating what the engine has done in this step. Lezer must not ask the tokenizers again for a stack
   * that is stuck, and must not check its limit on long chains, which it does at the start of a step.
   */
  private resumeStep(stacks: readonly FastStack[]): void {
    const { parse } = this;
    const { advanceStack, bigReductionCount } = parse;
    const stuckTokens = stacks.map(({ stuckAt }) => stuckAt).filter((token) => token !== undefined);
    parse.bigReductionCount = 0;
    parse.advanceStack = (stack, ahead, split) => {
      const token = stuckTokens.shift();
      parse.bigReductionCount = bigReductionCount;
      if (!stuckTokens.length) parse.advanceStack = advanceStack;
      if (token === undefined) return parse.advanceStack(stack, ahead, split);
      parse.tokens.mainToken = token as RawToken | null;
      return false;
    };
  }
}

// A snapshot holds the stacks of a parse between two steps, as plain data. A parse that continues from a snapshot does
// what the original parse would have done, but builds no tree.

import { push } from "../stack.js";
import type { Stack } from "../stack.js";
import { NodeRecord } from "./encoding.js";
import type { RawParse, RawStack } from "./internals.js";

// The length of a stack's buffer matters even without a tree, since Lezer drops the shorter of two stacks once both have
// over 500 numbers. Twice that is long enough.
const LONG_BUFFER = 1024;
/** Dummy records that give a restored buffer its original length. */
const FILLER = Array.from({ length: LONG_BUFFER / NodeRecord.Size }, () => [1, 0, 0, NodeRecord.Size]).flat();
/** Replaces a `lookAhead` offset that the parse has already passed. It then only matters that there was a lookahead. */
export const PASSED = 1;

export type StackToSave = Pick<
  RawStack,
  "state" | "pos" | "reducePos" | "lookAhead" | "score" | "curContext" | "stack"
> & { buffer: ArrayLike<number> };

/** A copy of one of Lezer's stacks, without what only a tree needs. */
export interface SavedStack extends Pick<
  RawStack,
  "state" | "pos" | "reducePos" | "lookAhead" | "score" | "curContext"
> {
  /** The cells below the top, in the format of `RawStack.stack`. */
  readonly cells: readonly number[];
  readonly bufferLength: number;
  /**
   * The buffer's last records, simplified. The term is 0 for an error node and 1 for any other. The end is 1 if the
   * node ends after `reducePos`, and otherwise 0.
   */
  readonly tail: readonly number[];
}

/**
 * Returns the records that Lezer may still read from a buffer: the last two, and those of trailing comments, which
 * Lezer copies when it splits a stack.
 */
function tailOf({ buffer, reducePos }: StackToSave): number[] {
  const first = Math.max(0, buffer.length - LONG_BUFFER);
  let from = Math.max(first, buffer.length - 2 * NodeRecord.Size);
  while (from > first && buffer[from - 2] > reducePos) from -= NodeRecord.Size;
  const tail = [];
  for (let at = from; at < buffer.length; at += NodeRecord.Size)
    tail.push(
      +(buffer[at] !== 0),
      0,
      +(buffer[at + 2] > reducePos),
      Math.min(buffer[at + 3], NodeRecord.Size),
    );
  return tail;
}

function save(raw: StackToSave): SavedStack {
  const { state, pos, reducePos, score, curContext } = raw;
  const lookAhead = raw.lookAhead < pos ? Math.min(raw.lookAhead, PASSED) : raw.lookAhead;
  const cells = raw.stack.slice();
  // Every third number points into the buffer, and only a tree needs it.
  for (let at = 2; at < cells.length; at += 3) cells[at] = 0;
  const bufferLength = Math.min(raw.buffer.length, LONG_BUFFER);
  return { state, pos, reducePos, lookAhead, score, curContext, cells, bufferLength, tail: tailOf(raw) };
}

/** `blank` is a stack that has read nothing. */
function restore(saved: SavedStack, blank: RawStack): RawStack {
  const { state, pos, reducePos, lookAhead, score, curContext, cells, bufferLength, tail } = saved;
  const buffer = FILLER.slice(0, bufferLength);
  tail.forEach(
    (value, i) => (buffer[bufferLength - tail.length + i] = i % NodeRecord.Size === 2 ? value * pos : value),
  );
  const stack = cells.slice();
  return Object.assign(blank.split(), { state, pos, reducePos, lookAhead, score, curContext, stack, buffer });
}

export class Snapshot {
  constructor(
    readonly pos: number,
    /** Only this folder may look into these. */
    readonly saved: readonly SavedStack[],
  ) {}

  static of(pos: number, stacks: readonly StackToSave[]): Snapshot {
    return new Snapshot(pos, stacks.map(save));
  }

  /** Gives the snapshot's stacks to `parse`, which must be new. */
  loadInto(parse: RawParse): void {
    const [blank] = parse.stacks;
    parse.stacks = this.saved.map((saved) => restore(saved, blank));
    parse.minStackPos = this.pos;
  }

  /** How far any stack has read. In an ambiguous parse that can be past `pos`. */
  get end(): number {
    return Math.max(...this.saved.map(({ pos }) => pos));
  }

  /** How far a tokenizer has looked, give or take `LezerLimit.LookMargin`. */
  get lookAhead(): number {
    return Math.max(this.pos, ...this.saved.map(({ lookAhead }) => lookAhead));
  }

  /** The end of the last token that was not skipped. */
  get tokenEnd(): number {
    return Math.min(this.pos, this.saved[0].reducePos);
  }

  /** How many cells the first stack has. */
  get depth(): number {
    return this.saved[0].cells.length / 3;
  }

  /** Returns the stacks that are at `pos`. The stack that dynamic precedence favours comes first. */
  stacks(): Stack[] {
    return this.saved
      .filter(({ pos }) => pos === this.pos)
      .sort((a, b) => b.score - a.score)
      .map(({ cells, state }) => {
        let top: Stack | null = null;
        for (let i = 0; i <= cells.length; i += 3) top = push(top, cells[i] ?? state, cells[i - 2] ?? 0);
        return top!;
      });
  }
}

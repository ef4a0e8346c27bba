// The stacks of a parse between two steps, as plain data. A parse that goes on from a snapshot does what the
// original would have done, but builds no tree.

import { push } from "../stack.js";
import type { Stack } from "../stack.js";
import type { RawParse, RawStack } from "./internals.js";

/** Lezer does not record a look past a token that is shorter than this. */
export const LOOK_MARGIN = 25;

// A stack's buffer has four numbers for each node: its term, start, end and size. Its length matters even without
// a tree, since Lezer drops the shorter of two stacks once both have over 500 numbers. Twice that is long enough.
const RECORD = 4;
const LONG_BUFFER = 1024;
const FILLER = Array.from({ length: LONG_BUFFER / RECORD }, () => [1, 0, 0, RECORD]).flat();
/** Of a look ahead that the parse has caught up with, it only matters that there was one. */
export const PASSED = 1;

export interface SavedStack extends Pick<
  RawStack,
  "state" | "pos" | "reducePos" | "lookAhead" | "score" | "curContext"
> {
  /** As in `RawStack.stack`. */
  readonly cells: readonly number[];
  readonly bufferLength: number;
  /** The buffer's last records. A term is 0 or 1, and an end of 1 means "after `reducePos`". */
  readonly tail: readonly number[];
}

/** All that Lezer will ask of a buffer: its last two records, and those of comments, which a split takes along. */
function tailOf({ buffer, reducePos }: RawStack): number[] {
  const first = Math.max(0, buffer.length - LONG_BUFFER);
  let from = Math.max(first, buffer.length - 2 * RECORD);
  while (from > first && buffer[from - 2] > reducePos) from -= RECORD;
  const tail = [];
  for (let at = from; at < buffer.length; at += RECORD)
    tail.push(+(buffer[at] !== 0), 0, +(buffer[at + 2] > reducePos), Math.min(buffer[at + 3], RECORD));
  return tail;
}

function save(raw: RawStack): SavedStack {
  const { state, pos, reducePos, score, curContext } = raw;
  const lookAhead = raw.lookAhead < pos ? Math.min(raw.lookAhead, PASSED) : raw.lookAhead;
  const cells = raw.stack.slice();
  // These point into the buffer, and only a tree needs them.
  for (let at = 2; at < cells.length; at += 3) cells[at] = 0;
  const bufferLength = Math.min(raw.buffer.length, LONG_BUFFER);
  return { state, pos, reducePos, lookAhead, score, curContext, cells, bufferLength, tail: tailOf(raw) };
}

/** `blank` is a stack that has read nothing. */
function restore(saved: SavedStack, blank: RawStack): RawStack {
  const { state, pos, reducePos, lookAhead, score, curContext, cells, bufferLength, tail } = saved;
  const buffer = FILLER.slice(0, bufferLength);
  tail.forEach(
    (value, i) => (buffer[bufferLength - tail.length + i] = i % RECORD === 2 ? value * pos : value),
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

  static of(parse: RawParse): Snapshot {
    return new Snapshot(parse.minStackPos, parse.stacks.map(save));
  }

  /** `parse` must be new. */
  loadInto(parse: RawParse): void {
    const [blank] = parse.stacks;
    parse.stacks = this.saved.map((saved) => restore(saved, blank));
    parse.minStackPos = this.pos;
  }

  /** How far any stack has read. In an ambiguous parse that can be past `pos`. */
  get end(): number {
    return Math.max(...this.saved.map(({ pos }) => pos));
  }

  /** How far a tokenizer has looked, give or take `LOOK_MARGIN`. */
  get lookAhead(): number {
    return Math.max(this.pos, ...this.saved.map(({ lookAhead }) => lookAhead));
  }

  /** Where the last token ends that was not skipped. */
  get tokenEnd(): number {
    return Math.min(this.pos, this.saved[0].reducePos);
  }

  /** How many cells the first stack has. */
  get depth(): number {
    return this.saved[0].cells.length / 3;
  }

  /** The stacks that are at `pos`, the one that dynamic precedence favours first. */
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

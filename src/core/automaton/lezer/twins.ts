// Twins are snapshots that do the same with the same text, wherever that text lies. Only the editor's memo compares
// snapshots, so these are no methods of theirs, which every bundle would have to hold.

import { LOOK_MARGIN, PASSED, Snapshot } from "./snapshot.js";
import type { SavedStack } from "./snapshot.js";

function mapOffsets(saved: SavedStack, map: (offset: number) => number): SavedStack {
  const cells = saved.cells.map((value, i) => (i % 3 === 1 ? map(value) : value));
  const lookAhead = saved.lookAhead > PASSED ? map(saved.lookAhead) : saved.lookAhead;
  return { ...saved, cells, lookAhead, pos: map(saved.pos), reducePos: map(saved.reducePos) };
}

/** What the grammar's context tracker holds, for each stack. */
export function contextsOf({ saved }: Snapshot): unknown[] {
  return saved.map(({ curContext }) => curContext?.context);
}

/** Snapshots with one shape and equal contexts are twins. */
export function shapeOf(snapshot: Snapshot): string {
  // Of an offset far behind, Lezer asks only whether it equals another.
  const distant = new Map<number, number>();
  const relative = (offset: number): number => {
    if (offset >= snapshot.pos - LOOK_MARGIN) return offset - snapshot.pos;
    if (!distant.has(offset)) distant.set(offset, -LOOK_MARGIN - 1 - distant.size);
    return distant.get(offset)!;
  };
  const parts = snapshot.saved.map((saved) => {
    const { state, pos, reducePos, lookAhead, cells, bufferLength, tail } = mapOffsets(saved, relative);
    const [looks, lead] = [saved.lookAhead > PASSED, saved.score - snapshot.saved[0].score];
    return `${state} ${pos} ${reducePos} ${looks} ${lookAhead} ${lead} ${cells} ${bufferLength} ${tail}`;
  });
  return parts.join(";");
}

/** Returns a function from the offsets of `origin` to those of its `twin`. */
export function offsetsBetween(origin: Snapshot, twin: Snapshot): (offset: number) => number {
  const counterparts = new Map<number, number>();
  origin.saved.forEach(({ cells, reducePos }, i) => {
    counterparts.set(reducePos, twin.saved[i].reducePos);
    for (let at = 1; at < cells.length; at += 3) counterparts.set(cells[at], twin.saved[i].cells[at]);
  });
  return (offset) => counterparts.get(offset) ?? offset + twin.pos - origin.pos;
}

/** Some text led from `origin` to `end`. Returns what the same text makes of the `twin` of `origin`. */
export function transplant(end: Snapshot, origin: Snapshot, twin: Snapshot): Snapshot {
  const move = offsetsBetween(origin, twin);
  const gain = twin.saved[0].score - origin.saved[0].score;
  const saved = end.saved.map((stack) => ({ ...mapOffsets(stack, move), score: stack.score + gain }));
  return new Snapshot(move(end.pos), saved);
}

// Compares snapshots, so that the editor can reuse an earlier parse of a stretch of text that has only moved. Two
// snapshots are equivalent if they treat the same following text in the same way, wherever that text lies.
//
// Only the editor's memo needs these functions. They are not methods of `Snapshot`, because every bundle would then
// have to include them.

import { LezerLimit } from "./encoding.js";
import { PASSED, Snapshot } from "./snapshot.js";
import type { SavedStack } from "./snapshot.js";

function mapOffsets(saved: SavedStack, map: (offset: number) => number): SavedStack {
  const cells = saved.cells.map((value, i) => (i % 3 === 1 ? map(value) : value));
  const lookAhead = saved.lookAhead > PASSED ? map(saved.lookAhead) : saved.lookAhead;
  return { ...saved, cells, lookAhead, pos: map(saved.pos), reducePos: map(saved.reducePos) };
}

/** Returns the value of the grammar's context tracker for each stack. */
export function trackerContextsOf({ saved }: Snapshot): unknown[] {
  return saved.map(({ curContext }) => curContext?.context);
}

/** Describes a snapshot without absolute offsets. Snapshots with equal shapes and equal contexts are equivalent. */
export function shapeOf(snapshot: Snapshot): string {
  // For an offset far behind, Lezer asks only whether it equals another offset. So such offsets are simply numbered.
  const distant = new Map<number, number>();
  const relative = (offset: number): number => {
    if (offset >= snapshot.pos - LezerLimit.LookMargin) return offset - snapshot.pos;
    if (!distant.has(offset)) distant.set(offset, -LezerLimit.LookMargin - 1 - distant.size);
    return distant.get(offset)!;
  };
  const parts = snapshot.saved.map((saved) => {
    const { state, pos, reducePos, lookAhead, cells, bufferLength, tail } = mapOffsets(saved, relative);
    const [looks, lead] = [saved.lookAhead > PASSED, saved.score - snapshot.saved[0].score];
    return `${state} ${pos} ${reducePos} ${looks} ${lookAhead} ${lead} ${cells} ${bufferLength} ${tail}`;
  });
  return parts.join(";");
}

/** Returns a function from the offsets of `origin` to the offsets of an equivalent snapshot. */
export function offsetsBetween(origin: Snapshot, equivalent: Snapshot): (offset: number) => number {
  const counterparts = new Map<number, number>();
  origin.saved.forEach(({ cells, reducePos }, i) => {
    counterparts.set(reducePos, equivalent.saved[i].reducePos);
    for (let at = 1; at < cells.length; at += 3) counterparts.set(cells[at], equivalent.saved[i].cells[at]);
  });
  return (offset) => counterparts.get(offset) ?? offset + equivalent.pos - origin.pos;
}

/** Given that some text led from `origin` to `end`, returns the snapshot to which that text leads from `equivalent`. */
export function transplant(end: Snapshot, origin: Snapshot, equivalent: Snapshot): Snapshot {
  const move = offsetsBetween(origin, equivalent);
  const gain = equivalent.saved[0].score - origin.saved[0].score;
  const saved = end.saved.map((stack) => ({ ...mapOffsets(stack, move), score: stack.score + gain }));
  return new Snapshot(move(end.pos), saved);
}

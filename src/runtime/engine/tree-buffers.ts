// Does most of the work of building a tree. Lezer packs each run of small nodes into a `TreeBuffer`, and nearly all nodes
// end up in one. This file chooses the same runs and packs them, reading typed arrays in place of Lezer's cursors.
//
// The result is a short list of records, in which each run appears as a reused node. Lezer's own `Tree.build` then makes
// the few large nodes, balances the repeats, and sets the props.

import type { NodeSet, TreeBuffer } from "@lezer/common";
import { NodeRecord } from "../../core/automaton/lezer/encoding.js";
import type { RawParse } from "../../core/automaton/lezer/internals.js";

export type TreeBufferClass = new (buffer: Uint16Array, length: number, set: NodeSet) => TreeBuffer;

/** Lezer flattens nodes at some depth past this one, so it gets the records of a deeper tree as they are. */
const MAX_PACKED_DEPTH = 1000;
const NO_REPEAT = -1;

/** Like Lezer, the packer goes from the last record to the first. An index stands for the record that ends there. */
class Packer {
  /** The numbers of the result, last first. */
  readonly output: number[] = [];
  private readonly minRepeatTerm: number;
  private readonly maxLength: number;
  private readonly hasReused: boolean;
  /** The offset in the text at which the run starts that `findRun` has found. */
  private runStart = 0;
  /** While a run is packed, three numbers for each node whose children are being packed. */
  private readonly open: number[] = [];

  constructor(
    private readonly records: Int32Array,
    private readonly hashes: readonly number[],
    private readonly parse: RawParse,
    private readonly Buffer: TreeBufferClass,
  ) {
    this.minRepeatTerm = parse.parser.minRepeatTerm;
    this.maxLength = parse.parser.bufferLength;
    this.hasReused = parse.reused.length > 0;
  }

  keep(at: number): void {
    const { records } = this;
    const size = records[at - 1];
    const first = size === NodeRecord.ContextChange ? this.hashes[records[at - 4]] : records[at - 4];
    this.output.push(size, records[at - 2], records[at - 3], first);
  }

  /**
   * Packs the sibling nodes between two indexes. `repeat` is their parent's term, if that is a repeat. Returns false if
   * the nodes are nested too deeply, or not properly.
   */
  packSiblings(from: number, to: number, repeat: number, depth: number): boolean {
    const { records, output } = this;
    for (let at = to; at > from;) {
      const term = records[at - 4];
      const size = records[at - 1];
      // The inner records of a repeat only mark where its items end.
      if (size < 0 || term === repeat) {
        this.keep(at);
        at -= NodeRecord.Size;
        continue;
      }
      const runFrom = this.findRun(from, at, repeat);
      if (at - runFrom > NodeRecord.Size) {
        if (!this.packRun(runFrom, at)) return false;
        at = runFrom;
        continue;
      }
      if (at - size < from || depth > MAX_PACKED_DEPTH) return false;
      const sizeIndex = output.length;
      this.keep(at);
      const ownRepeat = term >= this.minRepeatTerm ? term : NO_REPEAT;
      if (!this.packSiblings(at - size, at - NodeRecord.Size, ownRepeat, depth + 1)) return false;
      output[sizeIndex] = output.length - sizeIndex;
      at -= size;
    }
    return true;
  }

  /** Returns the first index of the longest run of siblings that ends at `to` and fits in one buffer. */
  private findRun(from: number, to: number, repeat: number): number {
    const { records } = this;
    const earliestStart = records[to - 2] - this.maxLength;
    let runFrom = to;
    let start = 0;
    for (let at = to; ;) {
      const size = at > from ? records[at - 1] : 0;
      const isMark = size > 0 && records[at - 4] === repeat;
      // In a repeat, a run must not begin in the middle of an item.
      if (repeat === NO_REPEAT || isMark || at === from) {
        runFrom = at;
        this.runStart = start;
      }
      if (isMark) at -= NodeRecord.Size;
      else if (size <= 0 || at - size < from || records[at - 3] < earliestStart) return runFrom;
      else if (this.hasReused && this.holdsReused(at - size, at)) return runFrom;
      else {
        start = records[at - 3];
        at -= size;
      }
    }
  }

  private holdsReused(from: number, to: number): boolean {
    for (let at = to; at > from; at -= NodeRecord.Size)
      if (this.records[at - 1] === NodeRecord.Reused) return true;
    return false;
  }

  /** A buffer has the term, start, end and end index of each node, and a parent comes before its children. */
  private packRun(from: number, to: number): boolean {
    const { records, minRepeatTerm, runStart, open, parse } = this;
    let index = to - from;
    let firstContext = 0;
    let firstLookAhead = 0;
    for (let at = to; at > from; at -= NodeRecord.Size) {
      const size = records[at - 1];
      if (size >= 0 && records[at - 4] < minRepeatTerm) continue;
      index -= NodeRecord.Size;
      if (size === NodeRecord.ContextChange) firstContext = at;
      if (size === NodeRecord.LookedAhead) firstLookAhead = at;
    }
    const buffer = new Uint16Array(index);
    let openCount = 0;
    // The first index of the innermost open node.
    let openFrom = -1;
    for (let at = to; at > from;) {
      const size = records[at - 1];
      const term = records[at - 4];
      if (size >= 0 && term < minRepeatTerm) {
        if (size > NodeRecord.Size) {
          open[openCount] = at;
          open[openCount + 1] = index;
          open[openCount + 2] = openFrom;
          openCount += 3;
          openFrom = at - size;
        } else {
          buffer[index - 1] = index;
          buffer[index - 2] = records[at - 2] - runStart;
          buffer[index - 3] = records[at - 3] - runStart;
          buffer[index - 4] = term;
          index -= NodeRecord.Size;
        }
      }
      at -= NodeRecord.Size;
      while (at <= openFrom) {
        openCount -= 3;
        const node = open[openCount];
        buffer[index - 1] = open[openCount + 1];
        buffer[index - 2] = records[node - 2] - runStart;
        buffer[index - 3] = records[node - 3] - runStart;
        buffer[index - 4] = records[node - 4];
        index -= NodeRecord.Size;
        openFrom = open[openCount + 2];
      }
    }
    const end = records[to - 2];
    const reusedIndex = parse.reused.push(new this.Buffer(buffer, end - runStart, parse.parser.nodeSet)) - 1;
    this.output.push(NodeRecord.Reused, end, runStart, reusedIndex);
    // The earliest special records of the run hold for the nodes before it.
    if (firstContext) this.keep(firstContext);
    if (firstLookAhead) this.keep(firstLookAhead);
    return openCount === 0;
  }
}

/**
 * Returns records from which Lezer builds the same tree as from the first `length` numbers of `records`. It adds the
 * buffers that they refer to to the parse's reused nodes.
 */
export function packRecords(
  records: Int32Array,
  length: number,
  hashes: readonly number[],
  parse: RawParse,
  Buffer: TreeBufferClass,
): number[] {
  const packer = new Packer(records, hashes, parse, Buffer);
  if (!packer.packSiblings(0, length, NO_REPEAT, 0)) {
    packer.output.length = 0;
    for (let at = length; at > 0; at -= NodeRecord.Size) packer.keep(at);
  }
  return packer.output.reverse();
}

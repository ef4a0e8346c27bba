// Holds the syntax nodes of one stack as records in a typed array. `automaton/lezer/encoding.ts` describes their format.
//
// Lezer's stacks share the records from before a split, so a stack may read and move only its own records. This list
// follows the same rule, although it holds a copy of some shared records.

import { NodeRecord } from "../../core/automaton/lezer/encoding.js";
import { takeArray, withRoom } from "./arrays.js";

export class NodeRecords {
  /** The records of the syntax nodes. The first `offset` numbers of the whole list are in the engine's first stack. */
  records = takeArray();
  offset = 0;
  /** How many numbers of `records` are in use. */
  length = 0;
  /** The index in `records` from which this stack has written on its own, since it was split off. */
  ownStart = 0;

  /** The stack's own records, under Lezer's name for them. */
  get buffer(): Int32Array {
    return this.records.subarray(this.ownStart, this.length);
  }

  protected append(term: number, start: number, end: number, size: number): void {
    const { length } = this;
    if (length + NodeRecord.Size > this.records.length)
      this.records = withRoom(this.records, length + NodeRecord.Size);
    const { records } = this;
    records[length] = term;
    records[length + 1] = start;
    records[length + 2] = end;
    records[length + 3] = size;
    this.length = length + NodeRecord.Size;
  }

  /** Adds a record before the last nodes that end after it, such as comments. It never passes an error node at the end. */
  protected insertBeforeSkipped(term: number, start: number, end: number, size: number): void {
    const { length } = this;
    const isAfterError = this.endsWithError();
    this.append(term, start, end, size);
    if (isAfterError) return;
    const { records } = this;
    let at = length;
    let passesNode = false;
    for (; at > this.ownStart && records[at - 2] > end; at -= NodeRecord.Size)
      passesNode ||= records[at - 1] >= 0;
    if (!passesNode) return;
    for (let i = length - 1; i >= at; i--) records[i + NodeRecord.Size] = records[i];
    records[at] = term;
    records[at + 1] = start;
    records[at + 2] = end;
    records[at + 3] = size > NodeRecord.Size ? Math.max(NodeRecord.Size, size - (length - at)) : size;
  }

  protected endsWithError(): boolean {
    return this.lastSize() > 0 && this.records[this.length - NodeRecord.Size] === 0;
  }

  /** Returns the size of the stack's last own record, or 0 if it has none. */
  protected lastSize(): number {
    return this.length > this.ownStart ? this.records[this.length - 1] : 0;
  }

  /** Returns the index in `records` from which later actions may still change records, for a stack with this `reducePos`. */
  unsettledStart(reducePos: number): number {
    const { records, ownStart } = this;
    let at = this.length;
    if (at > ownStart && records[at - NodeRecord.Size] === 0) at -= NodeRecord.Size;
    while (at > ownStart && records[at - 2] > reducePos) at -= NodeRecord.Size;
    return at;
  }

  /** Copies the records of `source`, starting at index `from` of the whole list. */
  protected copyRecords(source: NodeRecords, from: number): void {
    const shift = source.offset - this.offset;
    const length = (this.length = source.length + shift);
    const records = (this.records = withRoom(this.records, length));
    const sourceRecords = source.records;
    for (let i = from - this.offset; i < length; i++) records[i] = sourceRecords[i - shift];
    this.ownStart = source.ownStart + shift;
  }
}

// Growing lists of integers in typed arrays, and a table that gives equal lists (*tuples*) the same number. Sets,
// cores, states and rows are all identified by such numbers, so looking one up allocates no object.

const FIRST_CAPACITY = 64;
const HASH_FACTOR = 0x9e3779b1 | 0;

export class IntList {
  /** The array is replaced when the list grows, so do not keep a reference to it across a push. */
  data = new Int32Array(FIRST_CAPACITY);
  length = 0;

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  append(values: readonly number[]): void {
    this.reserve(values.length);
    for (let i = 0; i < values.length; i++) this.data[this.length++] = values[i];
  }

  /** Makes room for `count` more values. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = new Int32Array(Math.max(this.length + count, 2 * this.data.length));
    larger.set(this.data);
    this.data = larger;
  }

  clear(): this {
    this.length = 0;
    return this;
  }
}

/** Numbers tuples from 0, in the order in which they are first seen. */
export class Tuples {
  /** All tuples, end to end. */
  readonly values = new IntList();
  count = 0;
  private readonly starts = new IntList();
  private readonly hashes = new IntList();
  /**
   * A hash table with open addressing. Each slot has a tuple's number plus one, or 0 if it is free. It is at most half
   * full.
   */
  private slots = new Int32Array(FIRST_CAPACITY);

  constructor() {
    this.starts.push(0);
  }

  startOf(id: number): number {
    return this.starts.data[id];
  }

  endOf(id: number): number {
    return this.starts.data[id + 1];
  }

  get(id: number): Int32Array {
    return this.values.data.subarray(this.startOf(id), this.endOf(id));
  }

  /** Returns the number of a tuple, and adds the tuple if it is new. */
  intern(tuple: IntList): number {
    return this.internRange(tuple.data, 0, tuple.length);
  }

  internRange(data: Int32Array, from: number, length: number): number {
    let hash = length;
    for (let i = 0; i < length; i++) {
      hash = Math.imul(hash ^ data[from + i], HASH_FACTOR);
      hash ^= hash >>> 15;
    }
    // Keep the hash small enough to be an unboxed integer on every platform.
    hash >>>= 2;
    const { slots } = this;
    const known = this.values.data;
    const starts = this.starts.data;
    let slot = hash & (slots.length - 1);
    for (; slots[slot]; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] - 1;
      const start = starts[id];
      if (this.hashes.data[id] !== hash || starts[id + 1] - start !== length) continue;
      let same = 0;
      while (same < length && known[start + same] === data[from + same]) same++;
      if (same === length) return id;
    }
    return this.add(data, from, length, hash, slot);
  }

  private add(data: Int32Array, from: number, length: number, hash: number, slot: number): number {
    const { values } = this;
    values.reserve(length);
    for (let i = 0; i < length; i++) values.data[values.length + i] = data[from + i];
    this.starts.push((values.length += length));
    this.hashes.push(hash);
    this.slots[slot] = ++this.count;
    if (2 * this.count > this.slots.length) this.rehash();
    return this.count - 1;
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    for (let id = 0; id < this.count; id++) {
      let slot = this.hashes.data[id] & (slots.length - 1);
      while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
  }
}

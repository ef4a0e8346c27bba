// Sets of small numbers, stored as bits. Each distinct set is stored once and has a number, so `===` compares two sets.

import { Tuples } from "./tuples.js";

export type SetId = number;
export const EMPTY: SetId = 0;

export class Sets {
  /** How many 32-bit words a set takes. */
  readonly width: number;
  private readonly table = new Tuples();
  private readonly scratch: Int32Array;
  private readonly lists = new Map<SetId, number[]>();

  constructor(universe: number) {
    this.width = (universe + 31) >> 5;
    this.scratch = new Int32Array(this.width);
    this.fromWords(this.scratch, 0);
  }

  /** The words of set `id` start at `id * width`. The array is replaced when sets are added. */
  get words(): Int32Array {
    return this.table.values.data;
  }

  fromWords(words: Int32Array, from: number): SetId {
    return this.table.internRange(words, from, this.width);
  }

  of(members: readonly number[]): SetId {
    if (!members.length) return EMPTY;
    const words = this.scratch.fill(0);
    for (const member of members) words[member >> 5] |= 1 << member;
    return this.fromWords(words, 0);
  }

  has(set: SetId, member: number): boolean {
    return (this.words[set * this.width + (member >> 5)] & (1 << member)) !== 0;
  }

  /** Returns the members in ascending order. */
  members(set: SetId): readonly number[] {
    let list = this.lists.get(set);
    if (list) return list;
    this.lists.set(set, (list = []));
    for (let i = 0; i < this.width; i++)
      for (let word = this.words[set * this.width + i]; word; word &= word - 1)
        list.push(32 * i + 31 - Math.clz32(word & -word));
    return list;
  }

  /** Whether two sets have a member in common. */
  meet(a: SetId, b: SetId): boolean {
    const { words, width } = this;
    for (let i = 0; i < width; i++) if (words[a * width + i] & words[b * width + i]) return true;
    return false;
  }

  union(a: SetId, b: SetId): SetId {
    if (a === b || b === EMPTY) return a;
    if (a === EMPTY) return b;
    const { words, width, scratch } = this;
    for (let i = 0; i < width; i++) scratch[i] = words[a * width + i] | words[b * width + i];
    return this.fromWords(scratch, 0);
  }

  unionOf(sets: readonly SetId[]): SetId {
    const { words, width } = this;
    const all = this.scratch.fill(0);
    for (const set of sets) for (let i = 0; i < width; i++) all[i] |= words[set * width + i];
    return this.fromWords(all, 0);
  }

  intersection(a: SetId, b: SetId): SetId {
    if (a === EMPTY || b === EMPTY) return EMPTY;
    const { words, width, scratch } = this;
    for (let i = 0; i < width; i++) scratch[i] = words[a * width + i] & words[b * width + i];
    return this.fromWords(scratch, 0);
  }

  difference(a: SetId, b: SetId): SetId {
    if (a === b) return EMPTY;
    if (b === EMPTY) return a;
    const { words, width, scratch } = this;
    for (let i = 0; i < width; i++) scratch[i] = words[a * width + i] & ~words[b * width + i];
    return this.fromWords(scratch, 0);
  }
}

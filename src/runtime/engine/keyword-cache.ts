// Remembers what a `@specialize` table says about recent words. Lezer cuts each word out of the text as a new string, and
// looks that string up. This cache compares the characters in place.

import type { RawParser } from "../../core/automaton/lezer/internals.js";
import { cached } from "./cache.js";

// A slot holds a word's length, the table's answer, and the word's code units. A new word replaces the word in its slot.
const SLOT_BITS = 10;
const SLOT_LENGTH = 32;
const HEADER = 2;
const MAX_WORD_LENGTH = SLOT_LENGTH - HEADER;

export class KeywordCache {
  private readonly slots = new Int32Array(SLOT_LENGTH << SLOT_BITS);

  constructor(private readonly table: (word: string) => number) {}

  /** Returns the table's answer for the word between two indexes of `text`. */
  lookUp(text: string, from: number, to: number): number {
    const length = to - from;
    if (length < 1 || length > MAX_WORD_LENGTH) return this.table(text.slice(from, to));
    // Three characters spread words well enough, and need no loop.
    const sample = (text.charCodeAt(from) << 8) ^ (text.charCodeAt(from + (length >> 1)) << 16);
    const hash = Math.imul(sample ^ (text.charCodeAt(to - 1) << 24) ^ length, 0x9e3779b1 | 0);
    const slot = (hash >>> (32 - SLOT_BITS)) * SLOT_LENGTH;
    const { slots } = this;
    if (slots[slot] === length) {
      let i = 0;
      while (i < length && slots[slot + HEADER + i] === text.charCodeAt(from + i)) i++;
      if (i === length) return slots[slot + 1];
    }
    slots[slot] = length;
    for (let i = 0; i < length; i++) slots[slot + HEADER + i] = text.charCodeAt(from + i);
    return (slots[slot + 1] = this.table(text.slice(from, to)));
  }
}

const byTable = new WeakMap<object, KeywordCache>();

/**
 * Returns a cache for each of a parser's specializers that is a plain table, and null for the others. An external
 * specializer also takes the stack, and may give another answer each time.
 */
export function keywordCachesOf({ specializers, specializerSpecs }: RawParser): (KeywordCache | null)[] {
  return specializers.map((table, i) =>
    specializerSpecs[i].external || table.length !== 1
      ? null
      : cached(byTable, table, () => new KeywordCache(table as (word: string) => number)),
  );
}

// Remembers what a `@specialize` table says about recent words. Lezer cuts each word out of the text as a new string, and
// looks that string up. This cache reads a short word as four numbers, and so needs no string and no loop.

import type { RawParser } from "../../core/automaton/lezer/internals.js";
import { cached } from "./cache.js";
import type { TextWindow } from "./text-window.js";

/** A slot holds the four numbers of a word, its length and the table's answer. A new word replaces the word in its slot. */
const enum Slot {
  Length = 4,
  Answer = 5,
  Size = 6,
  IndexBits = 11,
  MaxWordLength = 16,
}

/** `MASKS[12 + n]` keeps the first `n` of four bytes, for any `n` from -12 to 16. */
const MASKS = Int32Array.from({ length: 29 }, (_, i) => (i < 16 ? (1 << (8 * Math.max(0, i - 12))) - 1 : -1));

export class KeywordCache {
  private readonly slots = new Int32Array(Slot.Size << Slot.IndexBits);

  constructor(private readonly table: (word: string) => number) {}

  /** Returns the table's answer for the word at an index of the window. */
  lookUp({ view, text }: TextWindow, index: number, length: number): number {
    const { slots } = this;
    let slot = -1;
    if (length > 0 && length <= Slot.MaxWordLength) {
      const a = view.getInt32(index, true) & MASKS[length + 12];
      const b = view.getInt32(index + 4, true) & MASKS[length + 8];
      const c = view.getInt32(index + 8, true) & MASKS[length + 4];
      const d = view.getInt32(index + 12, true) & MASKS[length];
      const hash = Math.imul(a ^ (b << 3) ^ (b >> 20) ^ (c << 1) ^ d, 0x2f0b4c47);
      slot = (hash >>> (32 - Slot.IndexBits)) * Slot.Size;
      const difference =
        (slots[slot] ^ a) | (slots[slot + 1] ^ b) | (slots[slot + 2] ^ c) | (slots[slot + 3] ^ d);
      if (difference === 0 && slots[slot + Slot.Length] === length) return slots[slot + Slot.Answer];
      slots[slot] = a;
      slots[slot + 1] = b;
      slots[slot + 2] = c;
      slots[slot + 3] = d;
      // The bytes do not tell words apart that are not ASCII, so the slot stays empty for those.
      slots[slot + Slot.Length] = (a | b | c | d) & 0x80808080 ? 0 : length;
    }
    const answer = this.table(text.slice(index, index + length));
    if (slot >= 0) slots[slot + Slot.Answer] = answer;
    return answer;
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

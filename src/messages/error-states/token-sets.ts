// Sets of lookahead tokens for the search in `reachability.ts`. The search makes hundreds of thousands of sets, so they
// are bit sets that all share one array.

import type { Token } from "../../core/automaton/tables.js";

/** The index at which a set starts in the array of its `TokenSets`. */
export type TokenSet = number & { readonly brand?: "token set" };

/** A pool of sets over a fixed list of tokens. Sets are never freed. */
export class TokenSets {
  private words = new Int32Array(1 << 14);
  private used = 0;
  /** The number of 32-bit words in each set. */
  private readonly width: number;
  /** For each token, the number of its bit. */
  private readonly bits: number[] = [];

  constructor(tokens: readonly Token[]) {
    tokens.forEach((token, bit) => (this.bits[token] = bit));
    this.width = Math.ceil(tokens.length / 32);
  }

  create(tokens: readonly Token[] = []): TokenSet {
    const set = this.reserve();
    this.used += this.width;
    this.words.fill(0, set, this.used);
    for (const token of tokens) this.words[set + (this.bits[token] >> 5)] |= 1 << this.bits[token];
    return set;
  }

  has(set: TokenSet, token: Token): boolean {
    return (this.words[set + (this.bits[token] >> 5)] & (1 << this.bits[token])) !== 0;
  }

  /** Returns a map key for the intersection of `a` and `b`. The key is "" if the intersection is empty. */
  keyOf(a: TokenSet, b: TokenSet): string {
    let key = "";
    for (let i = 0; i < this.width; i++) {
      const both = this.words[a + i] & this.words[b + i];
      if (both) key += String.fromCharCode(i, both & 0xffff, both >>> 16);
    }
    return key;
  }

  /** Whether some token is in both `a` and `b`, but not in `seen`. */
  hasNew(a: TokenSet, b: TokenSet, seen: TokenSet): boolean {
    const { words } = this;
    for (let i = 0; i < this.width; i++) if (words[a + i] & words[b + i] & ~words[seen + i]) return true;
    return false;
  }

  /**
   * Adds the tokens that are in both `a` and `b` to `seen`. Returns the set of those that were new, or -1 if none was.
   */
  takeNew(a: TokenSet, b: TokenSet, seen: TokenSet): TokenSet {
    const set = this.reserve();
    const { words } = this;
    let any = 0;
    for (let i = 0; i < this.width; i++) {
      const fresh = words[a + i] & words[b + i] & ~words[seen + i];
      words[set + i] = fresh;
      words[seen + i] |= fresh;
      any |= fresh;
    }
    if (!any) return -1;
    this.used += this.width;
    return set;
  }

  /** Makes room for one more set and returns its index. The room counts as taken only once `used` is increased. */
  private reserve(): TokenSet {
    if (this.used + this.width > this.words.length) {
      const grown = new Int32Array(this.words.length * 2);
      grown.set(this.words);
      this.words = grown;
    }
    return this.used;
  }
}

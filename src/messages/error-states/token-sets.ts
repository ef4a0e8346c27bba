import type { Token } from "../../core/automaton/tables.js";

/** The address of a set in its pool. */
export type TokenSet = number & { readonly brand?: "token set" };

/** Bit sets of tokens, all in one array: the search makes hundreds of thousands of them. */
export class TokenSets {
  private words = new Int32Array(1 << 14);
  private used = 0;
  private readonly width: number;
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

  /** Equal for equal intersections, and empty for an empty one. */
  keyOf(a: TokenSet, b: TokenSet): string {
    let key = "";
    for (let i = 0; i < this.width; i++) {
      const both = this.words[a + i] & this.words[b + i];
      if (both) key += String.fromCharCode(i, both & 0xffff, both >>> 16);
    }
    return key;
  }

  /** Whether a token of both `a` and `b` is missing from `seen`. */
  hasNew(a: TokenSet, b: TokenSet, seen: TokenSet): boolean {
    const { words } = this;
    for (let i = 0; i < this.width; i++) if (words[a + i] & words[b + i] & ~words[seen + i]) return true;
    return false;
  }

  /** Adds the tokens of both `a` and `b` to `seen`. Returns those that were new, or -1 for none. */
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

  private reserve(): TokenSet {
    if (this.used + this.width > this.words.length) {
      const grown = new Int32Array(this.words.length * 2);
      grown.set(this.words);
      this.words = grown;
    }
    return this.used;
  }
}

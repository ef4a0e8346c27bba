// Knows how each token can be written. The tables give the texts of most tokens. Those that the grammar's code reads
// are learnt from valid texts, from `@example`, and from guesses that the real parser has confirmed.

import type { Token } from "../../../core/automaton/tables.js";
import { hasLineBreak, hasNonSpace, startsAsWord } from "../../../core/text/characters.js";
import type { Lexicon } from "../../../runtime/reading/lexicon.js";
import { leavesOf } from "../derivations.js";
import type { ParseTrace } from "../../../core/automaton/lezer/trace.js";
import type { TokenSpelling } from "./layout.js";
import { hasLoneSurrogate } from "./token-texts.js";

/** At most this many spellings of a token are kept, because all of them may be tried where the token is not read. */
const MAX_SPELLINGS = 16;
/**
 * A longer text, such as a whole paragraph in a string, would make a sample hard to read. It is used only if no other
 * is.
 */
const MAX_TEXT_LENGTH = 24;

/** Texts for an `@else` token, which usually reads the inside of a string or a comment. */
const FREE_TEXTS = ["a b", "1", "-", "é"];

const isSame = (a: TokenSpelling, b: TokenSpelling): boolean =>
  a.text === b.text && a.before === b.before && a.after === b.after && a.next === b.next;

const isLong = ({ text }: TokenSpelling): boolean => text.length > MAX_TEXT_LENGTH;

export class Spellings {
  private readonly known = new Map<Token, TokenSpelling[]>();
  /** The spelling that last worked for a token, by the first token of its construct.  */
  private readonly preferred = new Map<string, TokenSpelling>();

  /** The words that have come right after each token in the valid texts. */
  private readonly followers = new Map<Token, Set<string>>();

  constructor(private readonly lexicon: Lexicon) {
    for (const [token, text] of lexicon.texts) this.known.set(token, [{ text }]);
    this.known.set(lexicon.automaton.eof, [{ text: "" }]);
    for (const token of lexicon.automaton.fallbacks) for (const text of FREE_TEXTS) this.add(token, { text });
  }

  /** Whether the tables do not say which texts a token has. That also holds for `@else`, which takes what is left. */
  isReadByCode(token: Token): boolean {
    const { automaton, texts } = this.lexicon;
    const info = automaton.tokens.get(token);
    if (automaton.fallbacks.includes(token)) return true;
    if (!info || info.sample !== undefined) return false;
    return !texts.has(token) || !this.lexicon.isLiteral(token) || !startsAsWord(texts.get(token)!.slice(-1));
  }

  /** Returns the spellings that are known for a token. */
  of(token: Token): readonly TokenSpelling[] {
    return this.known.get(token) ?? [];
  }

  /**
   * Returns the spelling to try first. `opener` is the first token of the token's construct, and `guess` is a spelling
   * that the token's place suggests.
   */
  usual(token: Token, opener: Token, guess?: TokenSpelling): TokenSpelling {
    return this.preferred.get(`${token} ${opener}`) ?? guess ?? this.of(token)[0] ?? { text: "" };
  }

  /** Records a spelling that worked where the usual one did not. */
  confirm(token: Token, opener: Token, spelling: TokenSpelling): void {
    if (!this.isReadByCode(token)) return;
    this.preferred.set(`${token} ${opener}`, spelling);
    this.add(token, spelling);
  }

  private add(token: Token, spelling: TokenSpelling): void {
    const known = this.of(token);
    if (known.some((other) => isSame(other, spelling))) return;
    const all = [...known, spelling].sort((a, b) => a.text.length - b.text.length);
    const short = all.filter((each, i) => !i || !isLong(each));
    // The text from `@example` stays first. Of the others, the shortest are kept.
    const example = this.lexicon.texts.has(token) ? known[0] : short[0];
    this.known.set(token, [...new Set([example, ...short])].slice(0, MAX_SPELLINGS));
  }

  /** Learns the texts of tokens from a valid text, with the white space around them. */
  learn(text: string, { root, skipped }: ParseTrace): void {
    for (const leaves of [root, ...skipped].map(leavesOf))
      leaves.forEach(({ term, from, to }, i) => {
        const token = term as Token;
        const own = text.slice(from, to);
        if (!this.isReadByCode(token) || hasLoneSurrogate(own)) return;
        const following = leaves[i + 1];
        const after = following ? text.slice(to, following.from < following.to ? following.from : to) : " ";
        if (!own) this.add(token, hasLineBreak(after) ? { text: "", after: "\n" } : { text: "" });
        else this.add(token, { text: own });
        // Punctuation that touches a word may be this token only because of that word.
        if (own && !after && hasNonSpace(own) && !/\w/.test(own)) {
          const next = text.slice(following.from, following.to);
          if (/^\w+$/.test(next) && next.length <= MAX_TEXT_LENGTH) this.addFollower(token, next);
        }
      });
  }

  private addFollower(token: Token, word: string): void {
    const words = this.followers.get(token) ?? new Set();
    if (words.size < MAX_SPELLINGS) this.followers.set(token, words.add(word));
  }

  /** Returns words that have come right after a token in the valid texts. */
  followersOf(token: Token): string[] {
    return [...(this.followers.get(token) ?? [])];
  }
}

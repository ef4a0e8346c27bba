// Finds the actions that a stack can take on the next token.
//
// It tries a state's tokenizers in Lezer's order, and calls the grammar's own code exactly when Lezer would, with Lezer's
// own stream. It also keeps the tokens in Lezer's own cache, so Lezer can continue the parse at any time.

import { LOOK_MARGIN } from "../../core/automaton/lezer/encoding.js";
import type { RawParse, RawStream, RawToken, RawTokenizer } from "../../core/automaton/lezer/internals.js";
import { denseScannerOf } from "./dense-scanner.js";
import type { DenseScanner } from "./dense-scanner.js";
import { NO_ACTION } from "./dense-tables.js";
import type { DenseTables } from "./dense-tables.js";
import { keywordCachesOf } from "./keyword-cache.js";
import type { KeywordCache } from "./keyword-cache.js";
import type { FastStack } from "./fast-stack.js";

/** The term of a token that no tokenizer has matched. */
const UNMATCHED = 0;
/** If the input comes in small chunks, the lexer reads this far past the offset at which the engine will pause. */
const WINDOW_MARGIN = 64;
const MAX_WINDOW_LENGTH = 1 << 14;

/** One of the parser's tokenizers, and its last token. */
class TokenSource {
  readonly isContextual: boolean;
  readonly isFallback: boolean;
  readonly extends: boolean;
  /** Whether `token` depends only on the text, and so holds for any state and context. */
  isPure = false;

  constructor(
    readonly tokenizer: RawTokenizer,
    readonly scanner: DenseScanner | null,
    readonly token: RawToken,
  ) {
    this.isContextual = !!tokenizer.contextual;
    this.isFallback = !!tokenizer.fallback;
    this.extends = !!tokenizer.extend;
  }
}

export class Lexer {
  /** The result of `findActions`: three numbers for each action, which are the action, its token and the token's end. */
  readonly found: number[] = [];
  /** The token that stopped the search, or that error recovery would delete if there is no action. */
  mainToken: RawToken | null = null;
  /** The offset at which the engine will pause. */
  pauseAt = 0;
  private readonly sources: TokenSource[];
  private readonly keywordCaches: (KeywordCache | null)[];
  private readonly stream: RawStream;
  /** The window is a part of one range of the input, as one string for the scanners. */
  private window = "";
  private windowStart = 0;
  private windowEnd = 0;

  constructor(
    private readonly parse: RawParse,
    private readonly tables: DenseTables,
  ) {
    const { parser, tokens } = parse;
    this.stream = parse.stream;
    this.keywordCaches = keywordCachesOf(parser);
    this.sources = parser.tokenizers.map(
      (tokenizer, i) => new TokenSource(tokenizer, denseScannerOf(tokenizer, parser), tokens.tokens[i]),
    );
  }

  /** Must be called when Lezer may have put its own tokens in the cache. */
  distrustCache(): void {
    for (const source of this.sources) source.isPure = false;
  }

  /** Fills `found`, and returns how many of its numbers count. `mask` has a bit for each tokenizer of the stack's state. */
  findActions(stack: FastStack, mask: number): number {
    const { pos, state, hash } = stack;
    let main: RawToken | null = null;
    let count = 0;
    let lookAhead = 0;
    for (let left = mask; left !== 0; left &= left - 1) {
      const source = this.sources[31 - Math.clz32(left & -left)];
      if (main !== null && !source.isFallback) continue;
      const { token } = source;
      const isStale =
        source.isContextual ||
        token.start !== pos ||
        (!source.isPure && (token.mask !== mask || token.context != hash));
      if (isStale) {
        this.read(source, stack);
        token.mask = mask;
        token.context = hash;
      }
      if (token.lookAhead > token.end + LOOK_MARGIN && token.lookAhead > lookAhead)
        lookAhead = token.lookAhead;
      if (token.value === UNMATCHED) continue;
      const countBefore = count;
      if (token.extended > -1) count = this.addActions(state, token.extended, token.end, count);
      count = this.addActions(state, token.value, token.end, count);
      if (source.extends) continue;
      main = token;
      if (count > countBefore) break;
    }
    if (lookAhead > 0) stack.noteLookAhead(lookAhead);
    if (main === null && pos === this.stream.end) {
      const value = this.parse.parser.maxNode + 1;
      main = { start: pos, end: pos, value } as RawToken;
      count = this.addActions(state, value, pos, count);
    }
    this.mainToken = main;
    return count;
  }

  private addActions(state: number, term: number, end: number, count: number): number {
    const entry = this.tables.action(state, term);
    if (entry > 0) return this.addAction(entry, term, end, count);
    if (entry === NO_ACTION) return count;
    for (const action of this.tables.lists[~entry])
      if (action > 0 || count === 0) count = this.addAction(Math.abs(action), term, end, count);
    return count;
  }

  private addAction(action: number, term: number, end: number, count: number): number {
    const { found } = this;
    for (let i = 0; i < count; i += 3) if (found[i] === action) return count;
    found[count] = action;
    found[count + 1] = term;
    found[count + 2] = end;
    return count + 3;
  }

  /** Runs a tokenizer at the stack's offset. */
  private read(source: TokenSource, stack: FastStack): void {
    const { token, scanner } = source;
    const start =
      stack.pos < this.windowEnd && stack.pos >= this.windowStart ? stack.pos : this.moveWindow(stack.pos);
    if (scanner === null || !scanner.scan(this.window, this.windowStart, start, token))
      source.tokenizer.token(this.stream.reset(start, token), stack);
    source.isPure = scanner !== null;
    if (token.value > -1) {
      if (this.tables.isSpecialized[token.value] === 1) this.specialize(source, stack);
    } else {
      token.value = UNMATCHED;
      token.end = start + 1 < this.windowEnd ? start + 1 : this.stream.clipPos(start + 1);
    }
  }

  /** Applies `@specialize` and `@extend`. An answer is twice the new term, plus one if it extends the token. */
  private specialize(source: TokenSource, stack: FastStack): void {
    const { specialized, specializers, dialect } = this.parse.parser;
    const { token } = source;
    const { windowStart } = this;
    for (let i = 0; i < specialized.length; i++) {
      if (specialized[i] !== token.value) continue;
      const cache = this.keywordCaches[i];
      if (cache === null) source.isPure = false;
      const answer =
        cache !== null && token.end <= this.windowEnd
          ? cache.lookUp(this.window, token.start - windowStart, token.end - windowStart)
          : specializers[i](this.stream.read(token.start, token.end), stack);
      if (!(answer >= 0 && dialect.allows(answer >> 1))) continue;
      if (answer & 1) token.extended = answer >> 1;
      else token.value = answer >> 1;
      return;
    }
  }

  /** Moves the window to the first character at or after `pos` that is in a range, and returns that offset. */
  private moveWindow(pos: number): number {
    const { stream } = this;
    const start = stream.clipPos(pos);
    stream.reset(start);
    const wantedLength = Math.min(Math.max(0, this.pauseAt - start) + WINDOW_MARGIN, MAX_WINDOW_LENGTH);
    const wantedEnd = Math.min(start + wantedLength, stream.range.to);
    // An editor gives one line at a time. The stream gets the larger chunk too, which helps external tokenizers.
    if (stream.chunkPos + stream.chunk.length < wantedEnd) {
      stream.chunk = this.parse.input.read(start, wantedEnd);
      stream.chunkPos = start;
      stream.chunkOff = 0;
    }
    this.window = stream.chunk;
    this.windowStart = stream.chunkPos;
    this.windowEnd = stream.chunkPos + stream.chunk.length;
    return start;
  }
}

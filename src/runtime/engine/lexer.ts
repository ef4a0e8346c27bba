// Finds the actions that a stack can take on the next token.
//
// It tries a state's tokenizers in Lezer's order, and calls the grammar's own code exactly when Lezer would, with Lezer's
// own stream. It also keeps the tokens in Lezer's own cache, so Lezer can continue the parse at any time.

import { LezerLimit } from "../../core/automaton/lezer/encoding.js";
import type { RawParse, RawStream, RawToken, RawTokenizer } from "../../core/automaton/lezer/internals.js";
import { denseScannerOf } from "./dense-scanner.js";
import type { DenseScanner } from "./dense-scanner.js";
import type { DenseTables } from "./dense-tables.js";
import type { FastStack } from "./fast-stack.js";
import { keywordCachesOf } from "./keyword-cache.js";
import type { KeywordCache } from "./keyword-cache.js";
import { TextWindow } from "./text-window.js";

/** One of the parser's tokenizers, and its last token. The token's value is 0 if nothing matched. */
interface TokenSource {
  readonly tokenizer: RawTokenizer;
  readonly scanner: DenseScanner | null;
  readonly token: RawToken;
  readonly isContextual: boolean;
  readonly isFallback: boolean;
  readonly extends: boolean;
  /** The offset of `token`, if the token depends only on the text and so holds for any state and context. */
  pureAt: number;
}

export class Lexer {
  readonly window: TextWindow;
  /** The token of the action that `findAction` has returned. */
  term = 0;
  start = 0;
  end = 0;
  /** If `findAction` has returned 0: three numbers for each action, which are the action, its token and the token's end. */
  readonly found = [0, 0, 0];
  foundLength = 0;
  /** If there is no action: the token that error recovery would delete, or null if none has matched. */
  refused: Pick<RawToken, "value" | "end"> | null = null;
  private readonly sources: TokenSource[];
  private readonly keywordCaches: (KeywordCache | null)[];
  private readonly stream: RawStream;

  constructor(
    private readonly parse: RawParse,
    private readonly tables: DenseTables,
  ) {
    const { parser, tokens } = parse;
    this.window = new TextWindow(parse);
    this.stream = parse.stream;
    this.keywordCaches = keywordCachesOf(parser);
    this.sources = parser.tokenizers.map((tokenizer, i) => ({
      tokenizer,
      scanner: denseScannerOf(tokenizer, parser),
      token: tokens.tokens[i],
      isContextual: !!tokenizer.contextual,
      isFallback: !!tokenizer.fallback,
      extends: !!tokenizer.extend,
      pureAt: -1,
    }));
  }

  /** Must be called when Lezer may have put its own tokens in the cache. */
  distrustCache(): void {
    for (const source of this.sources) source.pureAt = -1;
  }

  /**
   * Returns the stack's action in the usual case, in which the first token that matches has one action. Otherwise it
   * returns 0, and leaves the actions in `found`. `row` is the row of the stack's state in the tables.
   *
   * This is the engine's hottest code after the scanner, so it runs the tokenizers itself, without a call in between.
   */
  findAction(stack: FastStack, row: number): number {
    const { window, tables } = this;
    const { actions } = tables;
    const { pos } = stack;
    const start = pos < window.end && pos >= window.start ? pos : window.moveTo(pos);
    let main: RawToken | null = null;
    let count = 0;
    let lookAhead = 0;
    for (let at = row - 2, index; (index = actions[at]) >= 0; at--) {
      const source = this.sources[index];
      if (main !== null && source.isFallback === false) continue;
      const { token, scanner } = source;
      if (source.pureAt !== pos) {
        const mask = actions[row - 1];
        if (
          token.start !== pos ||
          source.isContextual === true ||
          token.mask !== mask ||
          token.context != stack.hash
        ) {
          if (scanner !== null && scanner.scan(window, start, token)) source.pureAt = pos;
          else source.tokenizer.token(this.stream.reset(start, token), stack);
          token.mask = mask;
          token.context = stack.hash;
          if (!(token.value >= 0)) {
            token.value = 0;
            token.end = start + 1 < window.end ? start + 1 : this.stream.clipPos(start + 1);
          } else if (tables.isSpecialized[token.value] === 1) this.specialize(source, stack);
        }
      }
      const { value, end } = token;
      if (token.lookAhead > end + LezerLimit.LookMargin) lookAhead = Math.max(lookAhead, token.lookAhead);
      if (value === 0) continue;
      const entry = tables.entry(row, value);
      if (entry > 0 && (count | lookAhead) === 0 && token.extended < 0 && source.extends === false) {
        this.term = value;
        this.start = token.start;
        this.end = end;
        return entry;
      }
      const countBefore = count;
      if (token.extended >= 0) count = this.addActions(row, token.extended, end, count);
      if (entry !== 0) count = this.addActions(row, value, end, count);
      if (source.extends) continue;
      main = token;
      if (count > countBefore) break;
    }
    return this.finishSearch(stack, row, main, count, lookAhead);
  }

  private finishSearch(
    stack: FastStack,
    row: number,
    main: RawToken | null,
    count: number,
    lookAhead: number,
  ): 0 {
    const { pos } = stack;
    stack.noteLookAhead(lookAhead);
    let refused = main && { value: main.value, end: main.end };
    if (!main && pos === this.stream.end) {
      refused = { value: this.parse.parser.maxNode + 1, end: pos };
      count = this.addActions(row, refused.value, pos, count);
    }
    this.refused = refused;
    this.start = main ? main.start : pos;
    this.foundLength = count;
    return 0;
  }

  private addActions(row: number, term: number, end: number, count: number): number {
    const entry = this.tables.entry(row, term);
    if (entry >= 0) return entry ? this.addAction(entry, term, end, count) : count;
    const list = this.tables.lists[~entry];
    for (let i = 0; i < list.length; i++)
      if (list[i] > 0 || count === 0) count = this.addAction(Math.abs(list[i]), term, end, count);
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

  /** Applies `@specialize` and `@extend`. An answer is twice the new term, plus one if it extends the token. */
  private specialize(source: TokenSource, stack: FastStack): void {
    const { specialized, specializers, dialect } = this.parse.parser;
    const { token } = source;
    const { start, end } = token;
    const { window, keywordCaches } = this;
    for (let i = 0; i < keywordCaches.length; i++) {
      if (specialized[i] !== token.value) continue;
      const cache = keywordCaches[i];
      if (cache === null) source.pureAt = -1;
      const answer =
        cache !== null && end <= window.end && start >= window.start
          ? cache.lookUp(window, start - window.start, end - start)
          : specializers[i](this.stream.read(start, end), stack);
      if (!(answer >= 0 && dialect.allows(answer >> 1))) continue;
      if (answer & 1) token.extended = answer >> 1;
      else token.value = answer >> 1;
      return;
    }
  }
}

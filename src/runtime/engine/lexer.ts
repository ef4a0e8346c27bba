// Finds the actions that a stack can take on the next token.
//
// It tries a state's tokenizers in Lezer's order, and calls the grammar's own code exactly when Lezer would, with Lezer's
// own stream. It also keeps the tokens in Lezer's own cache, so Lezer can continue the parse at any time.

import { LezerLimit } from "../../core/automaton/lezer/encoding.js";
import type {
  RawParse,
  RawParser,
  RawStream,
  RawToken,
  RawTokenizer,
} from "../../core/automaton/lezer/internals.js";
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
  /** The last token that the main loop has scanned, if it depends only on the text. The term is -1 for any other token. */
  scannedAt: number;
  scannedTerm: number;
  scannedEnd: number;
}

export class Lexer {
  readonly window: TextWindow;
  /** What `findActions` has found: three numbers for each action, which are the action, its token and the token's end. */
  readonly found = [0, 0, 0];
  foundLength = 0;
  /** If there is no action: the token that error recovery would delete, or null if none has matched. */
  refused: Pick<RawToken, "value" | "end"> | null = null;
  readonly sources: TokenSource[];
  private readonly keywordCaches: (KeywordCache | null)[];
  // A configured parser is a hash table in V8, so its fields are slow to read.
  private readonly specialized: RawParser["specialized"];
  private readonly specializers: RawParser["specializers"];
  private readonly dialect: RawParser["dialect"];
  private readonly stream: RawStream;

  constructor(
    parse: RawParse,
    private readonly tables: DenseTables,
  ) {
    const { parser, tokens } = parse;
    this.window = new TextWindow(parse);
    this.specialized = parser.specialized;
    this.specializers = parser.specializers;
    this.dialect = parser.dialect;
    this.stream = parse.stream;
    this.keywordCaches = keywordCachesOf(parser);
    this.sources = parser.tokenizers.map((tokenizer, i) => ({
      tokenizer,
      scanner: denseScannerOf(tokenizer, parser),
      token: tokens.tokens[i],
      isContextual: !!tokenizer.contextual,
      isFallback: !!tokenizer.fallback,
      extends: !!tokenizer.extend,
      scannedAt: -1,
      scannedTerm: 0,
      scannedEnd: 0,
    }));
  }

  /**
   * Finds the stack's actions. `row` is the row of its state in the tables. The search starts with the tokenizer that is
   * listed at `first`, because those before it have not matched. `hasRun` says that this tokenizer must not run again.
   */
  findActions(stack: FastStack, row: number, first: number, hasRun: boolean): void {
    const { window, stream } = this;
    const { actions } = this.tables;
    const { pos } = stack;
    const mask = actions[row - 1];
    window.moveTo(pos);
    let main: RawToken | null = null;
    let count = 0;
    let lookAhead = 0;
    for (let at = first; actions[at] >= 0; at--) {
      const source = this.sources[actions[at]];
      if (main && !source.isFallback) continue;
      const { token } = source;
      const isStale =
        token.start !== pos || source.isContextual || token.mask !== mask || token.context != stack.hash;
      if (source.scannedAt === pos && source.scannedTerm >= 0) {
        token.start = token.lookAhead = pos;
        token.value = source.scannedTerm;
        token.end = source.scannedEnd;
        token.extended = -1;
      } else if (isStale && !(hasRun && at === first)) {
        if (!source.scanner?.scan(window, pos, token))
          source.tokenizer.token(stream.reset(pos, token), stack);
        token.mask = mask;
        token.context = stack.hash;
        if (token.value >= 0) this.specialize(token, stack);
        else {
          token.value = 0;
          token.end = Math.min(pos + 1, stream.end);
        }
      }
      if (token.lookAhead > token.end + LezerLimit.LookMargin)
        lookAhead = Math.max(lookAhead, token.lookAhead);
      if (token.value === 0) continue;
      const countBefore = count;
      if (token.extended >= 0) count = this.addActions(row, token.extended, token.end, count);
      count = this.addActions(row, token.value, token.end, count);
      if (source.extends) continue;
      main = token;
      if (count > countBefore) break;
    }
    stack.noteLookAhead(lookAhead);
    if (!main && pos === stream.end) {
      main = { value: stack.maxNode + 1, end: pos } as RawToken;
      count = this.addActions(row, main.value, pos, count);
    }
    this.refused = main && count === 0 ? { value: main.value, end: main.end } : null;
    this.foundLength = count;
  }

  /**
   * Returns the term that `@specialize` makes of a token in the window. Returns -1 for a token that needs `findActions`,
   * because it has two terms or an external specializer.
   */
  keywordOrName(term: number, start: number, end: number): number {
    const { window } = this;
    const index = this.tables.keywordTables[term];
    const cache = index > 0 ? this.keywordCaches[index - 1] : null;
    if (cache === null) return -1;
    const answer = cache.lookUp(window, start - window.start, end - start);
    if (answer < 0 || !this.dialect.allows(answer >> 1)) return term;
    return answer & 1 ? -1 : answer >> 1;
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
  specialize(token: RawToken, stack: FastStack): void {
    if (this.tables.keywordTables[token.value] === 0) return;
    const { specialized, specializers, dialect, window, keywordCaches } = this;
    const { start, end } = token;
    for (let i = 0; i < keywordCaches.length; i++) {
      if (specialized[i] !== token.value) continue;
      const cache = keywordCaches[i];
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

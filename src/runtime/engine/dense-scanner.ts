// Reads the tokens of one token group straight from a string, with one array lookup for each character.
//
// At each character, Lezer's tokenizer checks the group, the dialect and the precedence of tokens, and searches a list
// of edges. Here a state is a pair of Lezer's state and the best token so far, so all that is decided once, when the
// state is first visited. The scanner leaves the rare cases, such as the end of the text, to Lezer's tokenizer.

import { END } from "../../core/automaton/lezer/encoding.js";
import type { RawParser, RawToken, RawTokenizer } from "../../core/automaton/lezer/internals.js";
import { withRoom } from "./arrays.js";
import { cached } from "./cache.js";

// A state is the offset of its row in `rows`. The offset is odd if a token ends in that state, so the scanning loop
// needs no further lookup. A row has the next state for each ASCII character, then the best token, then Lezer's state.
const ASCII = 128;
const BEST = ASCII;
const SOURCE = ASCII + 1;
const ROW_LENGTH = ASCII + 4;
/** These two entries of a row are no states. */
const UNKNOWN = 0;
const STOP = -1;
const NO_TOKEN = -1;

export class DenseScanner {
  private rows: Int32Array = new Int32Array(32 * ROW_LENGTH);
  /** The states, by Lezer's state and the best token before it. */
  private readonly states = new Map<number, number>();
  private readonly first: number;
  private readonly data: Uint16Array;
  private readonly groupMask: number;
  /** The tokens that have a precedence, the highest first. */
  private readonly ranking: Uint16Array;
  private readonly dialect: RawParser["dialect"];
  /** The `@else` token of a local group. */
  private readonly elseToken: number;

  constructor({ data, id = 0, precTable, elseToken }: RawTokenizer, parser: RawParser) {
    this.data = data!;
    this.groupMask = 1 << id;
    this.dialect = parser.dialect;
    this.elseToken = elseToken ?? NO_TOKEN;
    const ranking =
      precTable === undefined ? parser.data.subarray(parser.tokenPrecTable) : data!.subarray(precTable);
    this.ranking = ranking.subarray(0, ranking.indexOf(END));
    this.first = this.stateFor(0, NO_TOKEN);
  }

  /**
   * Reads the token at offset `pos` into `token`, as Lezer's tokenizer would. `text` is the input from offset `textStart`
   * on. Returns false, and leaves `token` undefined, if Lezer's tokenizer must decide.
   */
  scan(text: string, textStart: number, pos: number, token: RawToken): boolean {
    token.start = pos;
    token.extended = NO_TOKEN;
    if (!this.match(text, textStart, pos, token)) return false;
    return (
      token.value !== NO_TOKEN || this.elseToken === NO_TOKEN || this.scanElse(text, textStart, pos, token)
    );
  }

  private match(text: string, textStart: number, pos: number, token: RawToken): boolean {
    let { rows, first: state } = this;
    let at = pos - textStart;
    let end = at;
    for (;;) {
      if (at >= text.length) return false;
      const unit = text.charCodeAt(at);
      let next = unit < ASCII ? rows[state + unit] : UNKNOWN;
      if (next === UNKNOWN) {
        // Lezer's edge for `@eof` uses the highest code unit.
        if (unit === END) return false;
        next = unit < ASCII ? this.fillRow(state)[state + unit] : this.follow(state, unit);
        rows = this.rows;
      }
      if (next === STOP) break;
      state = next;
      at++;
      if (state & 1) end = at;
    }
    token.value = rows[state + BEST];
    token.end = textStart + end;
    token.lookAhead = textStart + at + 1;
    return true;
  }

  /** Reads the `@else` token, which reaches to the next place where another token of the group matches. */
  private scanElse(text: string, textStart: number, pos: number, token: RawToken): boolean {
    let end = pos;
    do if (!this.match(text, textStart, ++end, token)) return false;
    while (token.value === NO_TOKEN);
    token.value = this.elseToken;
    token.end = end;
    token.lookAhead = pos + 1;
    return true;
  }

  /** Returns the state for entering Lezer's state `source`, when `best` is the best token so far. */
  private stateFor(source: number, best: number): number {
    return cached(this.states, source + (best + 1) * (END + 1), () => {
      const accepted = this.acceptedIn(source, best);
      const state = (this.states.size + 1) * ROW_LENGTH + (accepted === NO_TOKEN ? 0 : 1);
      this.rows = withRoom(this.rows, state + ROW_LENGTH);
      this.rows[state + BEST] = accepted === NO_TOKEN ? best : accepted;
      this.rows[state + SOURCE] = source;
      return state;
    });
  }

  /** Returns the first token that ends in Lezer's state `source` and may replace the token `best`. */
  private acceptedIn(source: number, best: number): number {
    const { data, groupMask, ranking } = this;
    const bestRank = ranking.indexOf(best);
    for (let at = source + 3; at < data[source + 1]; at += 2) {
      const token = data[at];
      if (!(data[source] & data[at + 1] & groupMask) || !this.dialect.allows(token)) continue;
      if (bestRank < 0 || ranking.indexOf(token) <= bestRank) return token;
    }
    return NO_TOKEN;
  }

  /** Returns how many edges Lezer's state `source` has for this group. */
  private edgeCount(source: number): number {
    return this.data[source] & this.groupMask ? this.data[source + 2] : 0;
  }

  private fillRow(state: number): Int32Array {
    const { data } = this;
    const source = this.rows[state + SOURCE];
    const firstEdge = data[source + 1];
    const edgesEnd = firstEdge + 3 * this.edgeCount(source);
    this.rows.fill(STOP, state, state + ASCII);
    for (let edge = firstEdge; edge < edgesEnd && data[edge] < ASCII; edge += 3) {
      const next = this.stateFor(data[edge + 2], this.rows[state + BEST]);
      this.rows.fill(next, state + data[edge], state + Math.min(ASCII, data[edge + 1] || ASCII));
    }
    return this.rows;
  }

  /** Returns the next state for a code unit that the rows do not cover. The edges are sorted. */
  private follow(state: number, unit: number): number {
    const { data, rows } = this;
    const source = rows[state + SOURCE];
    let edge = data[source + 1];
    let count = this.edgeCount(source);
    for (let half; (half = count >> 1); count -= half) if (data[edge + 3 * half] <= unit) edge += 3 * half;
    const matches = count > 0 && data[edge] <= unit && unit < (data[edge + 1] || END);
    return matches ? this.stateFor(data[edge + 2], rows[state + BEST]) : STOP;
  }
}

const byTokenizer = new WeakMap<RawTokenizer, Map<string | undefined, DenseScanner>>();

/** Returns the scanner for one of a parser's tokenizers in the parser's dialect, or null for an external tokenizer. */
export function denseScannerOf(tokenizer: RawTokenizer, parser: RawParser): DenseScanner | null {
  if (!(tokenizer.data instanceof Uint16Array) || (tokenizer.id ?? tokenizer.precTable) === undefined)
    return null;
  const byDialect = cached(byTokenizer, tokenizer, () => new Map<string | undefined, DenseScanner>());
  return cached(byDialect, parser.dialect.source, () => new DenseScanner(tokenizer, parser));
}

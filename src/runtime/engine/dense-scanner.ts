// Reads the tokens of one token group straight from bytes, with one array lookup for each character.
//
// At each character, Lezer's tokenizer checks the group, the dialect and the precedence of tokens, and searches a list
// of edges. Here a state is a pair of Lezer's state and the best token so far, so all that is decided once, when the
// state is first visited. The scanner leaves the rare cases, such as the end of the text, to Lezer's tokenizer.

import { ListCode } from "../../core/automaton/lezer/encoding.js";
import type { RawParser, RawToken, RawTokenizer } from "../../core/automaton/lezer/internals.js";
import { withRoom } from "./arrays.js";
import { cached } from "./cache.js";
import { ScannerRow } from "./encoding.js";
import type { TextWindow } from "./text-window.js";

/** No token has the term 0. */
const NO_TOKEN = 0;

export class DenseScanner {
  rows: Int32Array = new Int32Array(32 * ScannerRow.Size);
  /** The states, by Lezer's state and the best token before it. */
  private readonly states = new Map<number, number>();
  readonly first: number;
  private readonly data: Uint16Array;
  private readonly groupMask: number;
  /** The tokens that have a precedence, the highest first. */
  private readonly ranking: Uint16Array;
  private readonly dialect: RawParser["dialect"];
  /** The `@else` token of a local group. */
  readonly elseToken: number;

  constructor({ data, id = 0, precTable, elseToken }: RawTokenizer, parser: RawParser) {
    this.data = data!;
    this.groupMask = 1 << id;
    this.dialect = parser.dialect;
    this.elseToken = elseToken ?? NO_TOKEN;
    const ranking =
      precTable === undefined ? parser.data.subarray(parser.tokenPrecTable) : data!.subarray(precTable);
    this.ranking = ranking.subarray(0, ranking.indexOf(ListCode.End));
    this.first = this.stateFor(0, NO_TOKEN);
  }

  /**
   * Reads the token at offset `pos` into `token`, as Lezer's tokenizer would. Returns false if the token reaches the end
   * of the text, so that Lezer's tokenizer must decide.
   */
  scan(window: TextWindow, pos: number, token: RawToken): boolean {
    const { bytes, start, text } = window;
    let { rows, first: state } = this;
    // The `@else` token reaches to the next place where another token matches. `from` moves to that place.
    let from = pos - start;
    let at = from;
    let end = at;
    for (;;) {
      let next = rows[state + bytes[at]];
      if (next === ScannerRow.Unknown) {
        if (at >= text.length) return window.extend(pos) && this.scan(window, pos, token);
        const unit = text.charCodeAt(at);
        // Lezer's edge for `@eof` uses the highest code unit.
        if (unit === ListCode.End) return false;
        next = unit < ScannerRow.OtherByte ? this.fillRow(state)[state + unit] : this.follow(state, unit);
        rows = this.rows;
      }
      if (next > 0) {
        state = next;
        at++;
        if (state & 1) end = at;
      } else if (this.elseToken === NO_TOKEN || rows[state + ScannerRow.Best] !== NO_TOKEN) break;
      else {
        state = this.first;
        do at = ++from;
        while (rows[state + bytes[at]] === ScannerRow.Stop);
      }
    }
    const isElse = start + from > pos;
    token.start = pos;
    token.extended = -1;
    token.value = isElse ? this.elseToken : rows[state + ScannerRow.Best] || -1;
    token.end = start + (isElse ? from : end);
    token.lookAhead = (isElse ? pos : start + at) + 1;
    return true;
  }

  /** Returns the state for entering Lezer's state `source`, when `best` is the best token so far. */
  private stateFor(source: number, best: number): number {
    return cached(this.states, source + best * (ListCode.End + 1), () => {
      const accepted = this.acceptedIn(source, best);
      const state = (this.states.size + 1) * ScannerRow.Size + (accepted === NO_TOKEN ? 0 : 1);
      this.rows = withRoom(this.rows, state + ScannerRow.Size);
      this.rows[state + ScannerRow.Best] = accepted === NO_TOKEN ? best : accepted;
      this.rows[state + ScannerRow.Source] = source;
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
    const source = this.rows[state + ScannerRow.Source];
    const firstEdge = data[source + 1];
    const edgesEnd = firstEdge + 3 * this.edgeCount(source);
    this.rows.fill(ScannerRow.Stop, state, state + ScannerRow.OtherByte);
    for (let edge = firstEdge; edge < edgesEnd && data[edge] < ScannerRow.OtherByte; edge += 3) {
      const next = this.stateFor(data[edge + 2], this.rows[state + ScannerRow.Best]);
      this.rows.fill(
        next,
        state + data[edge],
        state + Math.min(ScannerRow.OtherByte, data[edge + 1] || ScannerRow.OtherByte),
      );
    }
    return this.rows;
  }

  /** Returns the next state for a code unit that the rows do not cover. The edges are sorted. */
  private follow(state: number, unit: number): number {
    const { data, rows } = this;
    if (unit >= rows[state + ScannerRow.WideFrom] && unit < rows[state + ScannerRow.WideTo])
      return rows[state + ScannerRow.WideNext];
    const source = rows[state + ScannerRow.Source];
    let edge = data[source + 1];
    let count = this.edgeCount(source);
    for (let half; (half = count >> 1); count -= half) if (data[edge + 3 * half] <= unit) edge += 3 * half;
    const to = data[edge + 1] || ListCode.End;
    if (!(count > 0 && data[edge] <= unit && unit < to)) return ScannerRow.Stop;
    const next = this.stateFor(data[edge + 2], rows[state + ScannerRow.Best]);
    this.rows.set([data[edge], to, next], state + ScannerRow.WideFrom);
    return next;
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

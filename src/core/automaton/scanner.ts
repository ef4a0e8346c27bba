// Works with a scanner, which is the finite automaton of a Lezer tokenizer. It answers two questions: which token a
// text is, and which texts make a given token.

import type { Scanner, Token } from "./tables.js";

// Lezer marks the edge for `@eof` with this code unit.
const EOF_UNIT = 0xffff;
// The characters that make a sample look like code, best first.
const FAVOURED = "xabyzAX1023456789 cdefghijklmnopqrstuvwBCDEFGHIJKLMNOPQRSTUVWYZ_\"'\n";

function rank(char: string): number {
  const index = FAVOURED.indexOf(char);
  return index >= 0 ? index : char > " " ? 100 + char.charCodeAt(0) : 0x20000;
}

/** Returns up to `count` characters from the range of an edge, the most readable first. */
export function charsIn(from: number, to: number, count: number): string[] {
  if (from === EOF_UNIT) return [""];
  if (to === from + 1) return [String.fromCharCode(from)];
  const chars = new Set([...FAVOURED].filter((c) => c.charCodeAt(0) >= from && c.charCodeAt(0) < to));
  for (const start of [Math.max(from, 33), from])
    for (let unit = start; unit < to && chars.size < count; unit++) chars.add(String.fromCharCode(unit));
  return [...chars].slice(0, count);
}

/**
 * Returns up to `count` of the shortest texts of each token. If `count` is 2 or more and a token gets only one text, it
 * has no other.
 */
export function sampleTokens(scanner: Scanner, count: number): Map<Token, string[]> {
  const samples = new Map<Token, string[]>();
  const visits = scanner.map(() => 0);
  const queue: [number, string][] = [[0, ""]];
  const moves = scanner.map(({ edges }) =>
    edges
      .flatMap(({ from, to, target }) => charsIn(from, to, count).map((char) => ({ char, target })))
      .sort((a, b) => rank(a.char) - rank(b.char)),
  );
  for (const [state, text] of queue) {
    for (const { token } of scanner[state].accepts) {
      const texts = samples.get(token) ?? [];
      if (texts.length < count && !texts.includes(text)) samples.set(token, [...texts, text]);
    }
    for (const { char, target } of moves[state])
      if (visits[target]++ < count) queue.push([target, text + char]);
  }
  return samples;
}

/** Follows the `@eof` edges from `state`. Returns the states on the way, and whether the edges form a loop. */
function followEof(scanner: Scanner, state: number): { states: number[]; isEndless: boolean } {
  const states = [state];
  for (;;) {
    const edge = scanner[states.at(-1)!].edges.at(-1);
    if (edge?.from !== EOF_UNIT) return { states, isEndless: false };
    if (states.includes(edge.target)) return { states, isEndless: true };
    states.push(edge.target);
  }
}

const tokensOf = (scanner: Scanner, states: Iterable<number>): Token[] => [
  ...new Set([...states].flatMap((state) => scanner[state].accepts.map(({ token }) => token))),
];

/** Returns the tokens that can match at the end of the input without any text, such as `"\n" | @eof`. */
export function tokensWithoutText(scanner: Scanner): Token[] {
  return tokensOf(scanner, followEof(scanner, 0).states);
}

/** The tokens that have `@eof` in a repeat, such as `("\n" | @eof)+`. Lezer's tokenizer never leaves that repeat. */
export function tokensRepeatingEof(scanner: Scanner): Token[] {
  const endless = new Set(
    [...scanner.keys()].flatMap((state) => {
      const { states, isEndless } = followEof(scanner, state);
      return isEndless ? states.at(-1)! : [];
    }),
  );
  for (const state of endless) for (const { target } of scanner[state].edges) endless.add(target);
  return tokensOf(scanner, endless);
}

export interface Scan {
  /** The tokens that match the longest text, and where that text ends. */
  tokens: Token[];
  end: number;
  /** Where the scanner gave up, and in which of its states. */
  stop: number;
  state: number;
}

/** Runs a scanner on `text` from offset `from`. `group` is the bit of the token group whose tokens count. */
export function scan(scanner: Scanner, group: number, text: string, from: number): Scan {
  const result: Scan = { tokens: [], end: from, stop: from, state: 0 };
  for (;;) {
    const { accepts, edges } = scanner[result.state];
    const tokens = accepts.filter(({ groups }) => groups & group).map(({ token }) => token);
    if (tokens.length) Object.assign(result, { tokens, end: result.stop });
    const unit = text.charCodeAt(result.stop);
    const edge = edges.find(({ from, to }) => unit >= from && unit < to);
    if (!edge || !(scanner[edge.target].groups & group)) return result;
    result.state = edge.target;
    result.stop++;
  }
}

/** Returns the nearest token that the scanner can still complete from `state`, and the text that completes it. */
export function finishScan(scanner: Scanner, group: number, state: number): [Token, string] | undefined {
  const paths = new Map([[state, ""]]);
  for (const [at, text] of paths) {
    const accepted = scanner[at].accepts.find(({ groups }) => groups & group);
    if (accepted) return [accepted.token, text];
    for (const { from, to, target } of scanner[at].edges)
      if (!paths.has(target)) paths.set(target, text + charsIn(from, to, 1)[0]);
  }
  return undefined;
}

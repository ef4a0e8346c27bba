// Makes varied texts for the tokens of `@tokens`, by walking the tokenizer's automaton. It takes every edge in turn,
// with the first and the last character of its range, because that is where a token is most often wrong.

import type { Automaton } from "../../../core/automaton/automaton.js";
import { charsIn } from "../../../core/automaton/scanner.js";
import type { Scanner, Token } from "../../../core/automaton/tables.js";
import { groupBy } from "../../../core/text/groups.js";
import { oneIn, pick, shuffled } from "../random.js";
import type { RandomSource } from "../random.js";

/** Lezer uses the last code unit for `@eof`, so it is never a character of a token. */
const LAST_UNIT = 0xfffe;
/** An ordinary text picks among this many of the most readable characters of an edge. */
const READABLE_CHOICES = 5;
/** A walk takes up to this many steps beyond those that it needs. */
const MAX_EXTRA_STEPS = 4;

/** A token often excludes these characters. One that is allowed by mistake lies in the middle of a range. */
const OFTEN_EXCLUDED = [..."\n\r\t \"'\\"];

const isReadable = (text: string): boolean => /^[ -~]*$/.test(text);
/** Ranks a move as printable ASCII, other ASCII, or the rest. */
const oddness = ({ char }: ScannerMove): number => (isReadable(char) ? 0 : char < "\x80" ? 1 : 2);
export const hasLoneSurrogate = (text: string): boolean => /\p{Cs}/u.test(text);

/** An edge of the automaton, with one character of its range. */
interface ScannerMove {
  readonly source: number;
  readonly char: string;
  readonly target: number;
}

/**
 * Returns the moves of each state: for each edge its most readable characters, and the characters that test its range.
 */
function movesOf(scanner: Scanner): { readable: ScannerMove[]; tests: ScannerMove[] }[] {
  return scanner.map(({ edges }, source) => {
    const real = edges.filter(({ from }) => from <= LAST_UNIT);
    const moves = (charsOf: (from: number, to: number) => string[]): ScannerMove[] =>
      real.flatMap(({ from, to, target }) =>
        [...new Set(charsOf(from, Math.min(to, LAST_UNIT + 1)))].map((char) => ({ source, char, target })),
      );
    return {
      readable: moves((from, to) => charsIn(from, to, READABLE_CHOICES)),
      tests: moves((from, to) => [
        String.fromCharCode(from),
        String.fromCharCode(to - 1),
        ...OFTEN_EXCLUDED.filter((char) => char.charCodeAt(0) >= from && char.charCodeAt(0) < to),
      ]),
    };
  });
}

/** The part of an automaton that leads to one token. */
class TokenPaths {
  /** By state, a shortest text that leads to it, and a shortest text that leads from it to the token's end. */
  private readonly starts = new Map([[0, ""]]);
  private readonly endings = new Map<number, string>();
  private readonly readable = new Map<number, ScannerMove[]>();
  /** The moves that no text has taken yet. */
  readonly unused: Set<ScannerMove>;
  readonly moveCount: number;

  constructor(
    scanner: Scanner,
    private readonly moves: ReturnType<typeof movesOf>,
    token: Token,
    private readonly random: RandomSource,
  ) {
    // Letters and digits come first, so that the shortest texts are readable too.
    const rank = ({ char }: ScannerMove): number => (/[a-z\d]/.test(char) ? 0 : isReadable(char) ? 1 : 2);
    scanner.forEach(({ accepts }, state) => {
      if (accepts.some((accepted) => accepted.token === token)) this.endings.set(state, "");
    });
    const all = moves.flatMap(({ readable }) => readable);
    const byTarget = groupBy(all, ({ target }) => target);
    for (const [state, ending] of this.endings)
      for (const { source, char } of (byTarget.get(state) ?? []).toSorted((a, b) => rank(a) - rank(b)))
        if (!this.endings.has(source)) this.endings.set(source, char + ending);

    const leadsToToken = ({ target }: ScannerMove): boolean => this.endings.has(target);
    for (const [state, start] of this.starts) {
      const onward = moves[state].readable.filter(leadsToToken).sort((a, b) => rank(a) - rank(b));
      for (const { char, target } of onward)
        if (!this.starts.has(target)) this.starts.set(target, start + char);
      this.readable.set(
        state,
        onward.filter(({ char }) => isReadable(char)),
      );
    }
    const tests = [...this.starts.keys()].flatMap((state) => moves[state].tests.filter(leadsToToken));
    // Moves with a readable character come first, since most texts can take only those.
    const order = shuffled(tests, random).sort((a, b) => oddness(a) - oddness(b));
    this.unused = new Set(order);
    this.moveCount = order.length;
  }

  /** Returns a text that takes unused moves, or undefined if none is left. */
  newText(allowsAnyCharacter: boolean): string | undefined {
    const isAllowed = (move: ScannerMove): boolean =>
      this.unused.has(move) && (allowsAnyCharacter || isReadable(move.char));
    let [move]: Iterable<ScannerMove | undefined> = this.unused;
    if (!move || !isAllowed(move)) return undefined;
    let [text, state] = [this.starts.get(move.source)!, move.source];
    for (let step = 0; move && step <= MAX_EXTRA_STEPS; step++) {
      this.unused.delete(move);
      [text, state] = [text + move.char, move.target];
      move = this.moves[state].tests.find(isAllowed);
    }
    return text + this.endings.get(state);
  }

  /** Returns a short text of readable characters, if the token has such a text. */
  ordinaryText(): string {
    let [text, state] = ["", 0];
    for (let steps = 1 + this.random(MAX_EXTRA_STEPS); steps > 0; steps--) {
      const moves = this.readable.get(state)!;
      if (!moves.length) break;
      const { char, target } = pick(moves, this.random);
      [text, state] = [text + char, target];
    }
    return text + (this.endings.get(state) ?? "");
  }
}

/** `plain` keeps the usual text, `readable` keeps to printable ASCII, and `any` may use every character. */
export type TextVariety = "plain" | "readable" | "any";

export class TokenTexts {
  private readonly paths = new Map<Token, TokenPaths>();

  constructor(
    automaton: Automaton,
    private readonly random: RandomSource,
  ) {
    for (const scanner of new Set(automaton.tokenizers.flatMap((found) => (found ? [found.scanner] : [])))) {
      const moves = movesOf(scanner);
      for (const token of new Set(scanner.flatMap(({ accepts }) => accepts.map((each) => each.token))))
        if (automaton.tokens.get(token)?.kind === "pattern" && automaton.allows(token))
          this.paths.set(token, new TokenPaths(scanner, moves, token, random));
    }
  }

  tokensWithUnusedEdges(): Token[] {
    return [...this.paths].filter(([, paths]) => paths.unused.size).map(([token]) => token);
  }

  edgeCountOf(token: Token): number {
    return this.paths.get(token)?.moveCount ?? 0;
  }

  /**
   * Returns a text that the token's automaton accepts, or undefined if the usual text should stay. The real parser may
   * still read the text as another token, such as a keyword.
   */
  vary(token: Token, variety: TextVariety): string | undefined {
    const paths = this.paths.get(token);
    if (!paths || variety === "plain") return undefined;
    const fresh = paths.newText(variety === "any");
    const text = fresh ?? (oneIn(3, this.random) ? "" : paths.ordinaryText());
    return text && !hasLoneSurrogate(text) ? text : undefined;
  }
}

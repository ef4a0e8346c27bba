// Runs the automaton of one block of tokens on a text, and picks the token that Lezer's tokenizer would pick.

import { charsIn } from "../../../core/automaton/scanner.js";
import type { Scanner, Token } from "../../../core/automaton/tables.js";
import type { GeneratorTerm } from "../../tables/generator.js";
import type { TokenBlock, TokenState } from "../source/generator.js";
import type { CompiledBlock } from "./stage.js";

export interface ReadToken {
  readonly token: GeneratorTerm;
  readonly length: number;
}

/** Says whether the tokenizer tries a token at some point of a parse. */
export type IsTried = (token: GeneratorTerm) => boolean;

const stepFrom = ({ edges }: TokenState, unit: number): TokenState | undefined =>
  edges.find(({ from, to }) => unit >= from && unit < to)?.target;

export class Tokenizer {
  readonly block: TokenBlock;
  readonly start: TokenState;
  /** The ids of the tokens that have a precedence, the highest first. */
  readonly ranking: readonly number[];

  constructor(readonly compiled: CompiledBlock) {
    const { block, start, pairs } = compiled;
    this.block = block;
    this.start = start;
    const isSoft = ({ a, b, soft }: (typeof pairs)[number]): boolean => !!soft && !this.ranks(a, b);
    try {
      this.ranking = block.buildPrecTable(block.explicitConflicts ? pairs.filter(isSoft) : []);
    } catch {
      // A cycle of precedences is reported as a problem of its own.
      this.ranking = [];
    }
  }

  /** Whether the author has given one of the two tokens precedence over the other. */
  ranks(a: GeneratorTerm, b: GeneratorTerm): boolean {
    return !!(this.block.precededBy(a, b) || this.block.precededBy(b, a));
  }

  /** Returns the token that this state accepts in the place of `held`, which is the best token for a shorter text. */
  winnerAt(
    { accepting }: TokenState,
    held: GeneratorTerm | undefined,
    isTried: IsTried,
  ): GeneratorTerm | undefined {
    const rankOf = (token: GeneratorTerm): number => this.ranking.indexOf(token.id);
    const overrides = (token: GeneratorTerm): boolean =>
      !held || token === held || rankOf(held) < 0 || rankOf(token) < rankOf(held);
    return accepting
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .find((token) => isTried(token) && overrides(token));
  }

  /** Reads the token at the start of `text`. */
  read(text: string, isTried: IsTried): ReadToken | undefined {
    let best: ReadToken | undefined;
    for (let length = 0, state: TokenState | undefined = this.start; state; length++) {
      const token = this.winnerAt(state, best?.token, isTried);
      if (token) best = { token, length };
      state = stepFrom(state, text.charCodeAt(length));
    }
    return best;
  }

  matches(token: GeneratorTerm, text: string): boolean {
    return this.read(text, (other) => other === token)?.length === text.length;
  }

  /** Whether some text of `token` starts with `text`. */
  canStart(token: GeneratorTerm, text: string): boolean {
    let state: TokenState | undefined = this.start;
    for (let i = 0; state && i < text.length; i++) state = stepFrom(state, text.charCodeAt(i));
    return !!state && [...this.pathsFrom(state).keys()].some(({ accepting }) => accepting.includes(token));
  }

  /** Whether `a` matches some text that `b` does not. */
  isWider(a: GeneratorTerm, b: GeneratorTerm): boolean {
    const states = [...this.pathsFrom(this.start).keys()];
    return states.some(({ accepting }) => accepting.includes(a) && !accepting.includes(b));
  }

  /** Returns the automaton in the form that core/automaton uses, with all tokens in one group. */
  scanner(): Scanner {
    const numbers = new Map([...this.pathsFrom(this.start).keys()].map((state, i) => [state, i]));
    return [...numbers.keys()].map(({ accepting, edges }) => ({
      groups: 1,
      accepts: accepting.map(({ id }) => ({ token: id as Token, groups: 1 })),
      edges: edges.map(({ from, to, target }) => ({ from, to, target: numbers.get(target)! })),
    }));
  }

  /** Returns each state that can be reached from the state `from`, with a shortest text that leads there. */
  pathsFrom(from: TokenState): Map<TokenState, string> {
    const paths = new Map([[from, ""]]);
    for (const [state, text] of paths)
      for (const { char, target } of sampleMovesOf(state))
        if (!paths.has(target)) paths.set(target, text + char);
    return paths;
  }
}

/** Ranks characters for use in examples. Lowercase letters are best, then other word characters, then punctuation. */
const oddness = (char: string): number =>
  /[a-z]/.test(char) ? 0 : /\w/.test(char) ? 1 : /[ -~]/.test(char) ? 2 : 3;

const knownMoves = new WeakMap<TokenState, { char: string; target: TokenState }[]>();

/** Returns the edges of a state, each with one sample character. The most readable characters come first. */
export function sampleMovesOf(state: TokenState): { char: string; target: TokenState }[] {
  if (!knownMoves.has(state)) {
    const moves = state.edges.map(({ from, to, target }) => ({ char: charsIn(from, to, 1)[0], target }));
    knownMoves.set(
      state,
      moves.sort((a, b) => oddness(a.char) - oddness(b.char)),
    );
  }
  return knownMoves.get(state)!;
}

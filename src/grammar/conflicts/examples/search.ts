// Follows the two choices of a conflict side by side, on the same tokens. It first continues the pair of parses that
// promises the shortest whole text. If both parses accept, the text is ambiguous. If at some point no token suits both
// parses, the choice is settled.
//
// This is the product parser of Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts", with two
// changes. It pairs stacks of canonical states, not items, so it respects the precedences that the grammar already has.
// And it does not grow its stacks to the left: instead, it is run again for another path to the conflict.

import { Buckets } from "../../../messages/error-states/buckets.js";
import { TOO_LONG } from "./lengths.js";
import type { Lengths, Remainders } from "./lengths.js";
import { ACCEPTED } from "./machine.js";
import type { Machine, MachineAction, MachineStack, ParseBranch } from "./machine.js";

/**
 * The limits of one search. The limit on pairs keeps the stacks low where few tokens fit, and so few steps are taken.
 */
const MOST = { steps: 25_000, pairs: 300 };

export type Both<T> = readonly [T, T];

/** The two parses after the same tokens. `length` is the length of those tokens. */
export interface ParsePair {
  /** Each of the two parses has only the actions since the pair `previous`. */
  readonly runs: Both<ParseBranch>;
  readonly previous: ParsePair | null;
  readonly length: number;
}

export type SearchEnding =
  | { readonly kind: "ambiguous"; readonly pair: ParsePair }
  /** Every text rules out one choice in the end. `pair` is the furthest that both choices get together. */
  | { readonly kind: "settled"; readonly pair: ParsePair }
  /** Both choices can continue together for any number of tokens, but they never both accept. */
  | { readonly kind: "endless" }
  | { readonly kind: "unknown" };

const keyOf = ({ runs }: ParsePair): string => `${runs[0].stack.id} ${runs[1].stack.id}`;
/** Whether both parses have reached the same stack. Any way to finish that stack then gives an ambiguous text. */
const hasMet = ({ runs }: ParsePair): boolean => runs[0].stack === runs[1].stack;

export function actionsOf(pair: ParsePair, side: number): MachineAction[] {
  const runs = [];
  for (let at: ParsePair | null = pair; at; at = at.previous) runs.push(at.runs[side].actions);
  return runs.reverse().flat();
}

/** Returns the pair at the end of the longest path through `successors`, or null if the paths have a cycle. */
function furthest(
  firsts: readonly ParsePair[],
  successors: ReadonlyMap<string, readonly ParsePair[]>,
): ParsePair | null {
  const depths = new Map<string, number>();
  const depthOf = (pair: ParsePair): number => {
    const key = keyOf(pair);
    if (!depths.has(key)) {
      depths.set(key, Infinity);
      depths.set(key, 1 + Math.max(0, ...successors.get(key)!.map(depthOf)));
    }
    return depths.get(key)!;
  };
  if (firsts.some((pair) => depthOf(pair) === Infinity)) return null;
  let last: ParsePair | null = null;
  for (let choices = firsts; choices.length; choices = successors.get(keyOf(last))!) {
    const deepest = choices.toSorted((a, b) => depthOf(b) - depthOf(a) || a.length - b.length)[0];
    last = { ...deepest, previous: last };
  }
  return last;
}

export class PairSearch {
  constructor(
    private readonly machine: Machine,
    private readonly lengths: Lengths,
    private readonly remainders: Remainders,
  ) {}

  /** Returns the pairs that result from reading `token` on both stacks. `forced` gives each side its first action. */
  pairsOn(
    stacks: Both<MachineStack>,
    token: number,
    previous: ParsePair | null,
    forced?: Both<MachineAction>,
  ): ParsePair[] {
    const { machine } = this;
    const tokenLength = token === machine.eof ? 0 : this.lengths.ofTerm[machine.rules.tokens[token].id];
    const length = (previous?.length ?? 0) + tokenLength;
    const ours = machine.feed(stacks[0], token, forced?.[0]);
    if (stacks[0] === stacks[1] && !forced)
      return ours.map((run) => ({ runs: [run, run], previous, length }));
    const theirs = ours.length ? machine.feed(stacks[1], token, forced?.[1]) : [];
    machine.steps += ours.length * theirs.length;
    return ours.flatMap((one) =>
      theirs.map((other): ParsePair => ({ runs: [one, other], previous, length })),
    );
  }

  private successorsOf(pair: ParsePair): ParsePair[] {
    const { machine } = this;
    const stacks = [pair.runs[0].stack, pair.runs[1].stack] as const;
    return machine
      .tokensAt(stacks[0].state)
      .filter((token) => machine.actionsAt(stacks[1].state, token).length)
      .flatMap((token) => this.pairsOn(stacks, token, pair));
  }

  /** Returns a lower bound for the length of a text that both parses accept. */
  private estimate({ runs, length }: ParsePair): number {
    return length + Math.max(this.remainders.of(runs[0].stack), this.remainders.of(runs[1].stack));
  }

  /** Searches from these pairs until a text is ambiguous, no pair is left, or a limit is reached. */
  from(firsts: readonly ParsePair[]): SearchEnding {
    const { machine } = this;
    const [lastStep, cutShort] = [machine.steps + MOST.steps, machine.cutShort];
    const successors = new Map<string, ParsePair[]>();
    const queue = new Buckets<ParsePair>();
    let met: ParsePair | undefined;
    const enqueue = (pair: ParsePair): boolean => {
      const estimate = this.estimate(pair);
      if (estimate >= TOO_LONG) return false;
      if (hasMet(pair) && (!met || estimate < this.estimate(met))) met = pair;
      queue.add(estimate, pair);
      return true;
    };
    const live = firsts.filter(enqueue);
    for (let pair; (pair = queue.take());) {
      if (pair.runs[0].stack === ACCEPTED) return { kind: "ambiguous", pair };
      // `met` is the best pair whose sides have the same stack. Once no pair in the queue can give a shorter text, or a
      // limit is reached, search from that pair alone. That saves the steps of trying the other pairs.
      const isOut = machine.steps > lastStep || successors.size >= MOST.pairs;
      if (met && !firsts.every(hasMet) && (isOut || this.estimate(met) <= this.estimate(pair))) {
        const ending = this.from([met]);
        if (ending.kind === "ambiguous") return ending;
        met = undefined;
      }
      if (isOut) return { kind: "unknown" };
      if (!successors.has(keyOf(pair))) successors.set(keyOf(pair), this.successorsOf(pair).filter(enqueue));
    }
    if (machine.cutShort > cutShort || !live.length) return { kind: "unknown" };
    const pair = furthest(live, successors);
    return pair ? { kind: "settled", pair } : { kind: "endless" };
  }

  /**
   * Returns the actions of the shortest way to finish one of the partial parses, including the actions of that parse.
   */
  finish(runs: readonly ParseBranch[]): MachineAction[] | null {
    const ending = this.from(runs.map((run) => ({ runs: [run, run], previous: null, length: 0 })));
    return ending.kind === "ambiguous" ? actionsOf(ending.pair, 0) : null;
  }
}

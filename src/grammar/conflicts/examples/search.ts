// Follows the two choices of a conflict side by side, on the same tokens, the shortest whole text first. If both accept,
// the text is ambiguous. If no token suits both any more, the choice is settled.
//
// This is the product parser of Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts", with two
// changes. It pairs stacks of canonical states, not items, so it heeds the precedences that the grammar already has.
// And it does not grow its stacks to the left: it is run again for another way to the conflict.

import { Buckets } from "../../../messages/error-states/buckets.js";
import { TOO_LONG } from "./lengths.js";
import type { Lengths, Remainders } from "./lengths.js";
import { ACCEPTED } from "./machine.js";
import type { Action, Machine, Run, Stack } from "./machine.js";

/** For one search. The second keeps the stacks low where few tokens fit. */
const MOST = { steps: 25_000, pairs: 300 };

export type Both<T> = readonly [T, T];

export interface Pair {
  /** Each run is only what has happened since `previous`. */
  readonly runs: Both<Run>;
  readonly previous: Pair | null;
  readonly length: number;
}

export type Ending =
  | { readonly kind: "ambiguous"; readonly pair: Pair }
  /** `pair` is the furthest that both choices go. */
  | { readonly kind: "settled"; readonly pair: Pair }
  /** Both can go on for ever, but never to the end. */
  | { readonly kind: "endless" }
  | { readonly kind: "unknown" };

const keyOf = ({ runs }: Pair): string => `${runs[0].stack.id} ${runs[1].stack.id}`;
const hasMet = ({ runs }: Pair): boolean => runs[0].stack === runs[1].stack;

export function actionsOf(pair: Pair, side: number): Action[] {
  const runs = [];
  for (let at: Pair | null = pair; at; at = at.previous) runs.push(at.runs[side].actions);
  return runs.reverse().flat();
}

/** The pair at the end of the longest way through `successors`. Null if there is a cycle. */
function furthest(firsts: readonly Pair[], successors: ReadonlyMap<string, readonly Pair[]>): Pair | null {
  const depths = new Map<string, number>();
  const depthOf = (pair: Pair): number => {
    const key = keyOf(pair);
    if (!depths.has(key)) {
      depths.set(key, Infinity);
      depths.set(key, 1 + Math.max(0, ...successors.get(key)!.map(depthOf)));
    }
    return depths.get(key)!;
  };
  if (firsts.some((pair) => depthOf(pair) === Infinity)) return null;
  let last: Pair | null = null;
  for (let choices = firsts; choices.length; choices = successors.get(keyOf(last))!) {
    const deepest = choices.toSorted((a, b) => depthOf(b) - depthOf(a) || a.length - b.length)[0];
    last = { ...deepest, previous: last };
  }
  return last;
}

export class Search {
  constructor(
    private readonly machine: Machine,
    private readonly lengths: Lengths,
    private readonly remainders: Remainders,
  ) {}

  /** The pairs that one more token makes. `forced` gives each side its first action. */
  pairsOn(stacks: Both<Stack>, token: number, previous: Pair | null, forced?: Both<Action>): Pair[] {
    const { machine } = this;
    const own = token === machine.eof ? 0 : this.lengths.ofTerm[machine.rules.tokens[token].id];
    const length = (previous?.length ?? 0) + own;
    const ours = machine.feed(stacks[0], token, forced?.[0]);
    if (stacks[0] === stacks[1] && !forced)
      return ours.map((run) => ({ runs: [run, run], previous, length }));
    const theirs = ours.length ? machine.feed(stacks[1], token, forced?.[1]) : [];
    machine.steps += ours.length * theirs.length;
    return ours.flatMap((one) => theirs.map((other): Pair => ({ runs: [one, other], previous, length })));
  }

  private successorsOf(pair: Pair): Pair[] {
    const { machine } = this;
    const stacks = [pair.runs[0].stack, pair.runs[1].stack] as const;
    return machine
      .tokensAt(stacks[0].state)
      .filter((token) => machine.actionsAt(stacks[1].state, token).length)
      .flatMap((token) => this.pairsOn(stacks, token, pair));
  }

  private estimate({ runs, length }: Pair): number {
    return length + Math.max(this.remainders.of(runs[0].stack), this.remainders.of(runs[1].stack));
  }

  from(firsts: readonly Pair[]): Ending {
    const { machine } = this;
    const [lastStep, cutShort] = [machine.steps + MOST.steps, machine.cutShort];
    const successors = new Map<string, Pair[]>();
    const queue = new Buckets<Pair>();
    let met: Pair | undefined;
    const enqueue = (pair: Pair): boolean => {
      const estimate = this.estimate(pair);
      if (estimate >= TOO_LONG) return false;
      if (hasMet(pair) && (!met || estimate < this.estimate(met))) met = pair;
      queue.add(estimate, pair);
      return true;
    };
    const live = firsts.filter(enqueue);
    for (let pair; (pair = queue.take());) {
      if (pair.runs[0].stack === ACCEPTED) return { kind: "ambiguous", pair };
      // No pair that is left can beat one whose sides have met, and each token less to try is a saving.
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

  /** The shortest way to accept after one of `runs`, that run included. */
  finish(runs: readonly Run[]): Action[] | null {
    const ending = this.from(runs.map((run) => ({ runs: [run, run], previous: null, length: 0 })));
    return ending.kind === "ambiguous" ? actionsOf(ending.pair, 0) : null;
  }
}

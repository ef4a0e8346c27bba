// Lists the paths from a start state to a given state, in order of the length of their text. Dijkstra's algorithm finds
// the shortest path to each state. Every further path is an earlier path with a *detour*: it enters one of its states
// from another predecessor.

import { Buckets } from "../../../messages/error-states/buckets.js";
import type { Canonical } from "../../tables/canonical.js";
import { NONE } from "../../tables/numbering.js";
import { TOO_LONG } from "./lengths.js";
import type { Lengths } from "./lengths.js";
import type { Machine, MachineAction } from "./machine.js";

/** Limits the detours into one state. Only the nearest predecessors are tried, and only one of each shape. */
const MAX_DETOURS = 3;
/** A path that starts in a skip rule gets this extra length, because text inside a comment makes a poor example. */
const SKIPPED_LENGTH = 1000;

/**
 * Calls `visit` for each shift and goto of a state. `isLive` is false if a precedence has removed the move. A goto
 * counts as live while its rule can be empty, or some token that starts the rule has an action.
 */
export function eachMove(
  automaton: Canonical,
  state: number,
  visit: (term: number, target: number, isLive: boolean) => void,
): void {
  const { tokenOf, tokenSets, first, canBeEmpty } = automaton.rules;
  const [{ moves, shifts }, row] = [automaton.shapeOf(state), automaton.rowOf(state)];
  const offset = automaton.firstTarget.data[state];
  for (let i = 0; i < moves.length; i++) {
    const { term } = moves[i];
    const starts = tokenOf[term] === NONE ? row.tokens : row.shifts;
    const isLive = row.shifts === shifts || !!canBeEmpty[term] || tokenSets.meet(first[term], starts);
    visit(term, automaton.targets.data[offset + i], isLive);
  }
}

export interface StatePath {
  /** The states of the path. The first is a start state. */
  readonly states: readonly number[];
  readonly actions: readonly MachineAction[];
}

export class Paths {
  /** By state, the length of the shortest text that leads to it. */
  readonly distance: Float64Array;
  private readonly previous: Int32Array;
  /**
   * The moves into each state form a linked list. `lastMove` has the head of the list for each state. For each move,
   * `earlierMove` has the next link, and `source` has the state that the move comes from.
   */
  private readonly lastMove: Int32Array;
  private readonly earlierMove: Int32Array;
  private readonly source: Int32Array;

  constructor(
    private readonly machine: Machine,
    private readonly lengths: Lengths,
  ) {
    const { count, targets, starts } = machine.automaton;
    this.distance = new Float64Array(count).fill(Infinity);
    this.previous = new Int32Array(count).fill(NONE);
    this.lastMove = new Int32Array(count).fill(NONE);
    this.earlierMove = new Int32Array(targets.length);
    this.source = new Int32Array(targets.length);
    const queue = new Buckets<number>();
    starts.forEach((rule, state) => queue.add((this.distance[state] = rule.top ? 0 : SKIPPED_LENGTH), state));
    this.spread(queue);
  }

  private spread(queue: Buckets<number>): void {
    const { machine, distance, lastMove } = this;
    const isDone = new Uint8Array(distance.length);
    let [state, moves] = [NONE, 0];
    const visit = (term: number, target: number, isLive: boolean): void => {
      const length = distance[state] + this.lengths.ofTerm[term];
      if (!(isLive || machine.ignoresPrecedence) || length >= TOO_LONG) return;
      this.source[moves] = state;
      this.earlierMove[moves] = lastMove[target];
      lastMove[target] = moves++;
      if (length >= distance[target]) return;
      this.previous[target] = state;
      queue.add((distance[target] = length), target);
    };
    while ((state = queue.take() ?? NONE) !== NONE) {
      if (!isDone[state]) eachMove(machine.automaton, state, visit);
      isDone[state] = 1;
    }
  }

  /** Returns the states that have a move to `state`, the nearest to the start first. */
  before(state: number): number[] {
    const states = [];
    for (let move = this.lastMove[state]; move !== NONE; move = this.earlierMove[move])
      states.push(this.source[move]);
    return states.reverse();
  }

  private detours(state: number): number[] {
    const { shape } = this.machine.automaton;
    const shapes = new Set([shape.data[this.previous[state]]]);
    const detours = [];
    for (const other of this.before(state)) {
      if (detours.length >= MAX_DETOURS) break;
      if (!shapes.has(shape.data[other])) detours.push(other);
      shapes.add(shape.data[other]);
    }
    return detours;
  }

  /**
   * Yields paths to the goals, the shortest first. A goal's `length` is added, for the text that will follow the path.
   */
  *to<Goal extends { readonly state: number; readonly length: number }>(
    goals: readonly Goal[],
  ): Generator<[Goal, StatePath]> {
    const { distance, previous, lengths } = this;
    const { entryTerm } = this.machine.automaton;
    const queue = new Buckets<{ goal: Goal; backwards: number[]; length: number }>();
    for (const goal of goals) {
      const length = distance[goal.state] + goal.length;
      if (length < TOO_LONG) queue.add(length, { goal, backwards: [goal.state], length });
    }
    for (let next; (next = queue.take());) {
      const { goal, backwards } = next;
      const fixed = backwards.length;
      while (previous[backwards.at(-1)!] !== NONE) backwards.push(previous[backwards.at(-1)!]);
      const states = backwards.toReversed();
      yield [
        goal,
        { states, actions: states.slice(1).flatMap((state) => lengths.actionsOf(entryTerm.data[state])) },
      ];
      for (let at = fixed; at < backwards.length; at++)
        for (const other of this.detours(backwards[at - 1])) {
          const length = next.length - distance[backwards[at]] + distance[other];
          if (length < TOO_LONG)
            queue.add(length, { goal, backwards: [...backwards.slice(0, at), other], length });
        }
    }
  }
}

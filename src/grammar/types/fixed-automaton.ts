// The text of the automaton that reads a node's children. A rule's automaton is not deterministic, so this follows sets of
// states, and caches each step when it is first needed. That is the lazy subset construction of regular expressions.

export const FIXED_AUTOMATON = `/** The children that a node can have, as an automaton that starts in state 0. */
interface Shape {
  readonly name: NodeName;
  readonly accessors?: readonly (readonly [name: string, count: "one" | "optional" | "many"])[];
  /** A step reads one child with one of the names, and gives it to the accessor with this index, if that is not -1. */
  readonly steps?: readonly (readonly [accessor: number, names: readonly NodeName[]])[];
  readonly moves?: readonly (readonly [from: number, step: number, to: number])[];
  readonly ends?: readonly number[];
}

interface Move {
  readonly from: number;
  readonly to: number;
  readonly accessor: number;
}

/** A set of states. Each set exists only once in a table. */
interface States {
  readonly id: number;
  readonly members: readonly number[];
  readonly hasEnd: boolean;
  /** By the index of a child's kind, the transition that reads it. */
  readonly transitions: (Transition | undefined)[];
}

/** All the moves that may read one child. */
interface Transition {
  readonly moves: readonly Move[];
  readonly from: States;
  readonly to: States;
  /** The accessor on which all the moves agree, or \`UNSURE\`. */
  readonly accessor: number;
  /** Whether the rule does not allow the child, which then stands for any number of missing children. */
  readonly isGap: boolean;
  /** By the id of a set, this transition with only the moves that lead into that set. */
  readonly narrowed: (Transition | undefined)[];
}

const NO_ACCESSOR = -1;
const UNSURE = -2;

/** A shape in the form that is quick to run. */
class Table {
  /** By the index of a child's kind, the moves that read it. */
  readonly movesOn: (Move[] | undefined)[] = [];
  /** For each state, the states that it leads to, and itself. */
  readonly ahead: Set<number>[] = [new Set([0])];
  readonly sets = new Map<string, States>();
  readonly endStates: readonly number[];
  readonly ends: States;
  readonly start: States;

  constructor({ steps = [], moves = [], ends = [0] }: Shape) {
    const { movesOn, ahead } = this;
    for (const [from, step, to] of moves) {
      const [accessor, names] = steps[step]!;
      for (const name of names) (movesOn[KINDS.get(name)!.index] ??= []).push({ from, to, accessor });
      ahead[to] ??= new Set([to]);
      (ahead[from] ??= new Set([from])).add(to);
    }
    for (const states of ahead) states.forEach((state) => ahead[state]!.forEach((next) => states.add(next)));
    this.endStates = ends;
    this.ends = this.setOf(ends);
    this.start = this.setOf([0]);
  }

  setOf(states: readonly number[]): States {
    const members = [...new Set(states)].sort((a, b) => a - b);
    let set = this.sets.get(members.join());
    if (set) return set;
    const hasEnd = members.some((state) => this.endStates.includes(state));
    set = { id: this.sets.size, members, hasEnd, transitions: new Array(SHAPES.length) };
    this.sets.set(members.join(), set);
    return set;
  }

  transitionOf(moves: readonly Move[], isGap: boolean): Transition {
    const [from, to] = [this.setOf(moves.map(({ from }) => from)), this.setOf(moves.map(({ to }) => to))];
    const first = moves[0]?.accessor ?? NO_ACCESSOR;
    const accessor = moves.every((move) => move.accessor === first) ? first : UNSURE;
    return { moves, from, to, accessor, isGap, narrowed: [] };
  }

  addTransition({ members, transitions }: States, { index, isSkipped }: Kind): Transition {
    const allowed = this.movesOn[index]?.filter(({ from }) => members.includes(from));
    const pass = (from: number): Move[] =>
      Array.from(isSkipped ? [from] : this.ahead[from]!, (to) => ({ from, to, accessor: NO_ACCESSOR }));
    return (transitions[index] = this.transitionOf(allowed ?? members.flatMap(pass), !allowed && !isSkipped));
  }

  narrow({ moves, isGap, narrowed }: Transition, { id, members }: States): Transition {
    return (narrowed[id] ??= this.transitionOf(moves.filter(({ to }) => members.includes(to)), isGap));
  }
}`;

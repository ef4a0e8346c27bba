// A *machine* is the smallest automaton that reads a node's children and gives each child a slot. It is deterministic
// in its steps. It need not be deterministic in the names of the children, because two steps can share a name.

import { MANY } from "./hidden-rules.js";
import type { Count } from "./hidden-rules.js";
import type { Moves, Slot, Step } from "./slots.js";

export interface MachineState {
  readonly moves: ReadonlyMap<Step, number>;
  readonly isEnd: boolean;
}

/** It starts in state 0, and every state leads to an end. */
export type Machine = readonly MachineState[];

/** This is the subset construction. Returns null if it needs more than `maxStates` states. */
function determinize(moves: Moves, maxStates: number): Machine | null {
  const sets: number[][] = [];
  const numbers = new Map<string, number>();
  function numberOf(states: readonly number[]): number {
    const closure = new Set(states);
    for (const state of closure) for (const { step, to } of moves[state]) if (!step) closure.add(to);
    const set = [...closure].filter((state) => state === 1 || moves[state].some(({ step }) => step));
    const key = set.sort((a, b) => a - b).join();
    if (!numbers.has(key)) numbers.set(key, sets.push(set) - 1);
    return numbers.get(key)!;
  }
  numberOf([0]);
  const machine: MachineState[] = [];
  for (const set of sets) {
    if (sets.length > maxStates) return null;
    const targets = new Map<Step, number[]>();
    for (const { step, to } of set.flatMap((state) => moves[state]))
      if (step) targets.set(step, [...(targets.get(step) ?? []), to]);
    machine.push({
      moves: new Map([...targets].map(([step, states]) => [step, numberOf(states)])),
      isEnd: set.includes(1),
    });
  }
  return machine;
}

export const stepsOf = (machine: Machine): Step[] => [
  ...new Set(machine.flatMap(({ moves }) => [...moves.keys()])),
];

/** Merges the states that behave alike, by splitting classes of states until no class splits. */
function minimize(machine: Machine): Machine {
  const steps = stepsOf(machine);
  let classes = machine.map(() => 0);
  for (let count = 1; ;) {
    const numbers = new Map<string, number>();
    const old = classes;
    classes = machine.map(({ moves, isEnd }, state) => {
      const key = [old[state], isEnd, ...steps.map((step) => old[moves.get(step) ?? -1])].join();
      return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    });
    if (numbers.size === count) break;
    count = numbers.size;
  }
  return [...new Set(classes)].map((number) => {
    const { moves, isEnd } = machine[classes.indexOf(number)];
    return { moves: new Map([...moves].map(([step, to]) => [step, classes[to]])), isEnd };
  });
}

export function machineOf(moves: Moves, maxStates: number): Machine | null {
  const machine = determinize(moves, maxStates);
  return machine && minimize(machine);
}

/** Returns a machine in which a child with one of these names can also stand anywhere, as an extra child. */
export function withSkipped(machine: Machine, names: readonly string[]): Machine {
  const steps = names.map((name): Step => ({ slot: { source: null, position: 0 }, names: [name] }));
  return machine.map(({ moves, isEnd }, state) => ({
    moves: new Map([...moves, ...steps.map((step) => [step, state] as const)]),
    isEnd,
  }));
}

/**
 * Groups the slots that a tree cannot tell apart. In `a? ";" a?`, where the semicolon makes no node, a lone `a` could be
 * in either slot. The search runs two copies of the machine on the same children, and finds where they can use
 * different slots and still both reach an end.
 */
export function confusableSlots(machine: Machine): Slot[][] {
  const steps = stepsOf(machine);
  const overlapping = new Map(
    steps.map((step) => {
      const names = new Set(step.names);
      return [step, steps.filter((other) => other.names.some((name) => names.has(name)))];
    }),
  );
  const size = machine.length;
  /** For each pair of states that the same children can reach, the moves that lead to it. */
  const entries = new Map<number, { from: number; a: Slot; b: Slot }[]>([[0, []]]);
  const statesOf = (pair: number): MachineState[] => [machine[Math.floor(pair / size)], machine[pair % size]];
  for (const from of entries.keys()) {
    const [left, right] = statesOf(from);
    for (const [step, leftTarget] of left.moves)
      for (const other of overlapping.get(step)!) {
        if (!right.moves.has(other)) continue;
        const to = leftTarget * size + right.moves.get(other)!;
        if (!entries.has(to)) entries.set(to, []);
        entries.get(to)!.push({ from, a: step.slot, b: other.slot });
      }
  }

  const slots = [...new Set(steps.map(({ slot }) => slot))];
  const groups = new Map(slots.map((slot) => [slot, [slot]]));
  const canEnd = new Set([...entries.keys()].filter((pair) => statesOf(pair).every(({ isEnd }) => isEnd)));
  for (const pair of canEnd)
    for (const { from, a, b } of entries.get(pair)!) {
      canEnd.add(from);
      if (groups.get(a) === groups.get(b)) continue;
      const joined = slots.filter((slot) => [a, b].some((each) => groups.get(each) === groups.get(slot)));
      for (const slot of joined) groups.set(slot, joined);
    }
  return [...new Set(groups.values())];
}

/** Counts the children that these slots can have together. */
export function countIn(machine: Machine, slots: readonly Slot[]): Count {
  const seen = new Set([0]);
  const totals: number[] = [];
  for (const key of seen) {
    const count = key % (MANY + 1);
    const { moves, isEnd } = machine[(key - count) / (MANY + 1)];
    if (isEnd) totals.push(count);
    for (const [{ slot }, to] of moves)
      seen.add(to * (MANY + 1) + Math.min(count + +slots.includes(slot), MANY));
  }
  return { min: Math.min(...totals), max: Math.max(...totals) };
}

// What can lie at some depth of the stacks of an error state.

import type { Sentence } from "../../core/automaton/sentence.js";
import type { State, Token } from "../../core/automaton/tables.js";
import { sentenceOf, tokensOf } from "./reachability.js";
import type { Fact } from "./reachability.js";

/** A cell that holds `state` above `base`, in valid tokens that lead to the error state. */
export interface Layer {
  readonly base: State;
  readonly state: State;
  readonly before: Sentence;
  readonly own: readonly Token[];
  readonly after: readonly Token[];
}

/** Some upper cells of a stack, the top one first. */
type Cells = readonly Fact[];

const weightOf = (cells: Cells): number =>
  cells.reduce((sum, { length }) => sum + length, cells.at(-1)!.frame.distance);

/** The lightest of those with the same key. */
function lightestBy<K>(all: readonly Cells[], keyOf: (lowest: Fact) => K): Cells[] {
  const best = new Map<K, Cells>();
  for (const cells of all) {
    const key = keyOf(cells.at(-1)!);
    if (!best.has(key) || weightOf(cells) < weightOf(best.get(key)!)) best.set(key, cells);
  }
  return [...best.values()].sort((a, b) => weightOf(a) - weightOf(b));
}

/** `facts` are the state's failures, and `depth` counts from 0 on top. One layer for each of `keyOf`, lightest first. */
export function layersAt(
  facts: readonly Fact[],
  depth: number,
  keyOf: (base: State, state: State) => string,
): Layer[] {
  let stacks: Cells[] = facts.map((fact) => [fact]);
  for (let level = 0; level < depth; level++)
    stacks = lightestBy(stacks, ({ frame }) => frame).flatMap((cells) =>
      cells.at(-1)!.frame.callers.map((caller) => [...cells, caller]),
    );
  const withText = stacks.filter((cells) => cells.at(-1)!.frame.base >= 0);
  return lightestBy(withText, ({ frame, outcome }) => keyOf(frame.base, outcome)).map((cells) => {
    const lowest = cells.at(-1)!;
    const [own, { top, tokens }] = [tokensOf([lowest]), sentenceOf([lowest])];
    const before = { top, tokens: tokens.slice(0, tokens.length - own.length) };
    return {
      base: lowest.frame.base,
      state: lowest.outcome,
      before,
      own,
      after: tokensOf(cells.slice(0, -1)),
    };
  });
}

// Stage 11. Takes the merged states, and keeps only one of each set of states that do exactly the same. That can make
// more states identical, so it repeats until none are. The generator compares all pairs, but this stage looks states up
// by their content. It changes the targets of the merged states in place.
//
// The generator does not redirect the moves of a state that always reduces. So such a move can lead to a removed state,
// under the last number that the removed state had. That number ends up in the goto table, so this stage keeps it too.

import type { Canonical } from "./canonical.js";
import type { MergedState } from "./merge.js";
import { NONE } from "./numbering.js";
import { IntList, Tuples } from "./tuples.js";

export interface Survivors {
  /** The states that remain, in order, as indexes into the list of merged states. */
  readonly states: readonly number[];
  /** For each merged state, the last number that it had. */
  readonly ids: Int32Array;
  /** For each merged state, the index of the remaining state that replaces it. That may be the state itself. */
  readonly replacements: Int32Array;
}

function redirect(pairs: number[], replacements: Int32Array): void {
  for (let at = 1; at < pairs.length; at += 2) if (pairs[at] >= 0) pairs[at] = replacements[pairs[at]];
}

export function mergeIdentical(
  automaton: Canonical,
  merged: readonly MergedState[],
  tokenGroupOf: (state: number) => number,
): Survivors {
  const key = new IntList();
  const contentOf = ({ origin, actions, gotos }: MergedState): IntList => {
    const { always } = automaton.rowOf(origin);
    key.clear().push(always);
    if (always !== NONE) return key;
    key.push(automaton.shapeOf(origin).core.skip);
    key.push(tokenGroupOf(origin));
    key.append(actions);
    key.append(gotos);
    return key;
  };

  let states = merged.map((_, index) => index);
  const [ids, replacements] = [new Int32Array(states), new Int32Array(states)];
  for (;;) {
    const contents = new Tuples();
    const staying: number[] = [];
    for (const index of states)
      replacements[index] = staying[contents.intern(contentOf(merged[index]))] ??= index;
    if (staying.length === states.length) break;
    staying.forEach((index, id) => {
      ids[index] = id;
      if (automaton.rowOf(merged[index].origin).always !== NONE) return;
      redirect(merged[index].actions, replacements);
      redirect(merged[index].gotos, replacements);
    });
    states = staying;
  }
  // A replacement may have been replaced in turn. It always has a lower index, so one pass follows every such chain.
  replacements.forEach((replacement, index) => (replacements[index] = replacements[replacement]));
  return { states, ids, replacements };
}

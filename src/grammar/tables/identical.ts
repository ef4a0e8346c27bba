// Stage 11. Takes the merged states, and keeps only one of each set of states that do exactly the same. That can make
// more states identical, so it repeats until none are. The generator compares all pairs, but this stage looks states up
// by their content. It changes the targets of the merged states in place.
//
// The generator does not redirect the moves of a state that always reduces. So such a move can lead to a removed state,
// under the last number that the removed state had. That number ends up in the goto table, so this stage keeps it too.

import type { Canonical } from "./canonical.js";
import type { Merged } from "./merge.js";
import { NONE } from "./numbering.js";
import { IntList, Tuples } from "./tuples.js";

export interface Survivors {
  /** The states that remain, in order, as indexes into the list of merged states. */
  readonly states: readonly number[];
  /** For each merged state, the last number that it had. */
  readonly ids: Int32Array;
  /** For each merged state, the index of the remaining state that replaces it. That may be the state itself. */
  readonly heirs: Int32Array;
}

function redirect(pairs: number[], heirs: Int32Array): void {
  for (let at = 1; at < pairs.length; at += 2) if (pairs[at] >= 0) pairs[at] = heirs[pairs[at]];
}

export function mergeIdentical(
  automaton: Canonical,
  merged: readonly Merged[],
  tokenGroupOf: (state: number) => number,
): Survivors {
  const key = new IntList();
  const contentOf = ({ origin, actions, gotos }: Merged): IntList => {
    const { always } = automaton.rowOf(origin);
    key.clear().push(always);
    if (always !== NONE) return key;
    key.push(automaton.shapeOf(origin).core.skip);
    key.push(tokenGroupOf(origin));
    key.append(actions);
    key.append(gotos);
    return key;
  };

  let states = merged.map((_, place) => place);
  const [ids, heirs] = [new Int32Array(states), new Int32Array(states)];
  for (;;) {
    const contents = new Tuples();
    const staying: number[] = [];
    for (const place of states) heirs[place] = staying[contents.intern(contentOf(merged[place]))] ??= place;
    if (staying.length === states.length) break;
    staying.forEach((place, id) => {
      ids[place] = id;
      if (automaton.rowOf(merged[place].origin).always !== NONE) return;
      redirect(merged[place].actions, heirs);
      redirect(merged[place].gotos, heirs);
    });
    states = staying;
  }
  // A replacement may have been replaced in turn. It always has a lower index, so one pass follows every such chain.
  heirs.forEach((heir, place) => (heirs[place] = heirs[heir]));
  return { states, ids, heirs };
}

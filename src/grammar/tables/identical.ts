// Stage 11. Takes the merged states, and makes one of those that do the same, again and again until none do.
// States are found by their content, where the generator compares pairs. Changes the targets in place.
//
// The generator does not redirect the moves of a state that always reduces, so they can lead to a state that is gone,
// under the last number that it had. That number reaches the goto table, and so it is kept here too.

import type { Canonical } from "./canonical.js";
import type { Merged } from "./merge.js";
import { NONE } from "./numbering.js";
import { IntList, Tuples } from "./tuples.js";

export interface Survivors {
  /** The places of the states that stay, in order. */
  readonly states: readonly number[];
  /** By place: the state's last number, and the place of the state that stays for it. */
  readonly ids: Int32Array;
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
  // An heir comes before its forebears, so one pass follows every chain.
  heirs.forEach((heir, place) => (heirs[place] = heirs[heir]));
  return { states, ids, heirs };
}

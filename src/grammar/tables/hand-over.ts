// Stage 12. Turns the remaining states into the generator's own objects, so that the generator can write them out.
// Equal actions are one object, which packing.ts relies on. A state lists only its kernel items, because no later step
// reads the others.

import type { Canonical } from "./canonical.js";
import type { GeneratorAction, GeneratorParts, GeneratorState, Pos } from "./generator.js";
import type { Survivors } from "./identical.js";
import type { MergedState } from "./merge.js";
import { NONE } from "./numbering.js";

function kernelsOf(
  parts: GeneratorParts,
  automaton: Canonical,
  merged: readonly MergedState[],
  replacements: Int32Array,
): Pos[][] {
  const { production, dot } = automaton.rules;
  const items = merged.map(() => new Set<number>());
  merged.forEach(({ origin }, index) => {
    for (const { item } of automaton.shapeOf(origin).core.shapeItems) items[replacements[index]].add(item);
  });
  const posOf = (item: number): Pos =>
    new parts.Pos(production[item], dot[item], [], [], production[item].skip, null);
  return items.map((kernel) => [...kernel].sort((a, b) => a - b).map(posOf));
}

export function handOver(
  parts: GeneratorParts,
  automaton: Canonical,
  merged: readonly MergedState[],
  survivors: Survivors,
  tokenGroupOf: (state: number) => number,
): GeneratorState[] {
  const { terms, skips, reductions } = automaton.rules;
  const kernels = kernelsOf(parts, automaton, merged, survivors.replacements);
  const states = merged.map(({ origin }, index) => {
    const skip = skips.values[automaton.shapeOf(origin).core.skip];
    const state = new parts.State(
      survivors.ids[index],
      kernels[index],
      0,
      skip,
      0,
      automaton.starts[origin] ?? null,
    );
    const { always } = automaton.rowOf(origin);
    state.tokenGroup = tokenGroupOf(origin);
    state.defaultReduce = always === NONE ? null : reductions[always];
    return state;
  });

  const known = new Map<number, GeneratorAction>();
  const actionsOf = (pairs: readonly number[]): GeneratorAction[] => {
    const actions = [];
    for (let at = 0; at < pairs.length; at += 2) {
      const term = terms[pairs[at]];
      const value = pairs[at + 1];
      const key = value * terms.length + term.id;
      let action = known.get(key);
      if (!action) {
        action =
          value < 0 ? new parts.Reduce(term, reductions[~value]) : new parts.Shift(term, states[value]);
        known.set(key, action);
      }
      actions.push(action);
    }
    return actions;
  };

  // A state that stage 11 has removed needs its actions only if a move still leads to it (see identical.ts).
  const needed = new Set(survivors.states);
  for (const index of needed) {
    const { actions, gotos } = merged[index];
    states[index].actions = actionsOf(actions);
    states[index].goto = actionsOf(gotos);
    if (survivors.replacements[index] === index && !states[index].defaultReduce) continue;
    for (const pairs of [actions, gotos])
      for (let at = 1; at < pairs.length; at += 2) if (pairs[at] >= 0) needed.add(pairs[at]);
  }
  return survivors.states.map((index) => states[index]);
}

// Stage 10. Takes the group of each canonical state, and gives one merged state for each group. That state has the
// actions of the group's first member in the generator's order, followed by the actions that each later member adds.

import type { Canonical } from "./canonical.js";
import { NONE } from "./numbering.js";
import type { ActionRow } from "./rows.js";
import { EMPTY } from "./sets.js";
import type { SetId } from "./sets.js";

export interface MergedState {
  /** The first canonical state of the group. */
  readonly origin: number;
  /** A flat list of pairs: a token's term id, and its action. The action is the state to shift to, or `~reduction`. */
  readonly actions: number[];
  /** A flat list of pairs: a rule, and the state to go to. */
  readonly gotos: number[];
}

interface GrowingState extends MergedState {
  /** The tokens that have an action so far. */
  tokens: SetId;
  /** The indexes of the moves that no member has had yet, in the order of their terms. */
  missing: readonly number[];
}

function addMoves(automaton: Canonical, groupOf: Int32Array, state: number, merged: GrowingState): void {
  const { moves } = automaton.shapeOf(state);
  const targets = automaton.targets.data;
  const first = automaton.firstTarget.data[state];
  const stillMissing = [];
  for (let i = 0; i < merged.missing.length; i++) {
    const index = merged.missing[i];
    const { term } = moves[index];
    const list = automaton.rules.tokenOf[term] === NONE ? merged.gotos : merged.actions;
    if (targets[first + index] === NONE) stillMissing.push(index);
    else list.push(term, groupOf[targets[first + index]]);
  }
  merged.missing = stillMissing;
}

/**
 * Adds a member's reductions on new tokens. The members agree, so a token that an earlier member had brings nothing
 * new.
 */
function addReductions({ rules }: Canonical, row: ActionRow, merged: GrowingState): void {
  const { tokenSets, reductions } = rules;
  const added = tokenSets.difference(row.tokens, merged.tokens);
  if (added === EMPTY) return;
  merged.tokens = tokenSets.union(merged.tokens, added);
  const inOrder = row.reductions.toSorted((a, b) => {
    const [one, other] = [reductions[a.reduction], reductions[b.reduction]];
    return one.name.id - other.name.id || one.parts.length - other.parts.length;
  });
  const tokens = inOrder.length ? tokenSets.members(added) : [];
  for (let i = 0; i < tokens.length; i++)
    for (let j = 0; j < inOrder.length; j++)
      if (tokenSets.has(inOrder[j].tokens, tokens[i]))
        merged.actions.push(rules.tokens[tokens[i]].id, ~inOrder[j].reduction);
}

export function mergeGroups(automaton: Canonical, groupOf: Int32Array): MergedState[] {
  const count = groupOf.reduce((most, group) => Math.max(most, group + 1), 0);
  const all = new Array<GrowingState>(count);
  for (let state = 0; state < automaton.count; state++) {
    if (!all[groupOf[state]]) {
      const { moves } = automaton.shapeOf(state);
      const missing = moves.map((_, index) => index).sort((a, b) => moves[a].term - moves[b].term);
      all[groupOf[state]] = { origin: state, actions: [], gotos: [], tokens: EMPTY, missing };
    }
    const merged = all[groupOf[state]];
    if (merged.missing.length) addMoves(automaton, groupOf, state, merged);
    addReductions(automaton, automaton.rowOf(state), merged);
  }
  return all;
}

// Stage 8. Takes the canonical automaton and each state's token group, and gives the *families*. A family is the states
// with the same items, skip set and token group. Only the states of one family can be merged.
//
// Two states *agree* if they do the same on every term for which both have an action or a goto. To make that test fast,
// each family gets a table with only the columns in which its states could differ.

import type { Canonical } from "./canonical.js";
import { NONE } from "./numbering.js";
import type { ActionRow } from "./rows.js";
import { EMPTY } from "./sets.js";
import type { SetId, Sets } from "./sets.js";
import { IntList, Tuples } from "./tuples.js";

export interface Family {
  /** The states of the family, in ascending order. */
  readonly states: readonly number[];
  readonly width: number;
  /**
   * The table, with `width` cells for each state. A cell with NONE agrees with anything. There are two kinds of column:
   * - For a move, the cell is the target state.
   * - For a pair of a token and an action, the cell is an *answer* to whether the state takes that action on that
   *   token. With `count` states, no is `count` and yes is `count + 1`, so that no answer equals a state.
   */
  readonly cells: Int32Array;
}

/** The number of different answers that a cell can hold. */
export const ANSWERS = 2;

/** Stands for the shift, in a list of the numbers of reductions. */
const SHIFT = NONE;

function statesByFamily(automaton: Canonical, tokenGroupOf: (state: number) => number): number[][] {
  const [itemSets, families, key] = [new Tuples(), new Tuples(), new IntList()];
  const itemSetOf = automaton.shapes.all.map(({ core, layout }) => {
    key.clear().push(layout.ruleSet);
    key.push(core.skip);
    for (let i = 0; i < core.shapeItems.length; i++) key.push(core.shapeItems[i].item);
    return itemSets.intern(key);
  });
  const states: number[][] = [];
  for (let state = 0; state < automaton.count; state++) {
    key.clear().push(itemSetOf[automaton.shape.data[state]]);
    key.push(tokenGroupOf(state));
    (states[families.intern(key)] ??= []).push(state);
  }
  return states;
}

function tokensOf(sets: Sets, row: ActionRow, action: number): SetId {
  if (action === SHIFT) return row.shifts;
  let tokens = EMPTY;
  for (let i = 0; i < row.reductions.length; i++)
    if (row.reductions[i].reduction === action) tokens = sets.union(tokens, row.reductions[i].tokens);
  return tokens;
}

/**
 * For each action, finds the tokens on which one state takes that action, while another state takes only other actions.
 */
function differingActions(
  automaton: Canonical,
  states: readonly number[],
): { action: number; tokens: readonly number[] }[] {
  const { tokenSets, reduction } = automaton.rules;
  const { finished, shifts } = automaton.shapeOf(states[0]);
  const actions = new Set(finished.map(({ item }) => reduction[item]));
  if (shifts !== EMPTY) actions.add(SHIFT);
  if (actions.size < 2) return [];
  const rows = [...new Set(states.map((state) => automaton.rowOf(state)))];
  return [...actions].map((action) => {
    const taken = rows.map((row) => tokensOf(tokenSets, row, action));
    const left = rows.map((row, i) => tokenSets.difference(row.tokens, taken[i]));
    const differing = tokenSets.intersection(tokenSets.unionOf(taken), tokenSets.unionOf(left));
    return { action, tokens: tokenSets.members(differing) };
  });
}

/** Returns the indexes of the moves that do not lead all the states to the same target. */
function varyingMoves(automaton: Canonical, states: readonly number[]): number[] {
  const targets = automaton.targets.data;
  const firstTarget = automaton.firstTarget.data;
  const count = automaton.shapeOf(states[0]).moves.length;
  const varying = [];
  for (let move = 0; move < count; move++) {
    let seen = NONE;
    for (let i = 0; i < states.length; i++) {
      const target = targets[firstTarget[states[i]] + move];
      if (seen === NONE) seen = target;
      else if (target !== NONE && target !== seen) {
        varying.push(move);
        break;
      }
    }
  }
  return varying;
}

function tabulate(automaton: Canonical, states: readonly number[]): Family {
  const { tokenSets } = automaton.rules;
  const moves = states.length > 1 ? varyingMoves(automaton, states) : [];
  const differing = states.length > 1 ? differingActions(automaton, states) : [];
  const width = differing.reduce((sum, { tokens }) => sum + tokens.length, moves.length);
  const cells = new Int32Array(states.length * width);
  const targets = automaton.targets.data;
  const notTaken = automaton.count;
  for (let i = 0, at = 0; at < cells.length; i++) {
    const row = automaton.rowOf(states[i]);
    for (let j = 0; j < differing.length; j++) {
      const { action, tokens } = differing[j];
      const taken = tokensOf(tokenSets, row, action);
      for (let k = 0; k < tokens.length; k++)
        cells[at++] = tokenSets.has(row.tokens, tokens[k])
          ? notTaken + +tokenSets.has(taken, tokens[k])
          : NONE;
    }
    const firstTarget = automaton.firstTarget.data[states[i]];
    for (let j = 0; j < moves.length; j++) cells[at++] = targets[firstTarget + moves[j]];
  }
  return { states, width, cells };
}

/**
 * Returns the families in the order of their first states. A start state is alone, because no other state has its
 * items.
 */
export function familiesOf(automaton: Canonical, tokenGroupOf: (state: number) => number): Family[] {
  return statesByFamily(automaton, tokenGroupOf).map((states) => tabulate(automaton, states));
}

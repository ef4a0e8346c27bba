// The parse tables as arrays with one entry for each pair of a state and a term, so that a lookup is one read. Lezer
// searches a packed list at every step instead.
//
// Most texts meet only a small part of a grammar. So the actions of a state and the gotos of a rule are unpacked when
// they are first needed, and the memory of the others is never touched.

import { END, NEXT, OTHER, ROW_SIZE } from "../../core/automaton/lezer/encoding.js";
import type { RawParser } from "../../core/automaton/lezer/internals.js";
import { cached } from "./cache.js";

/** The entry for a token that has no action. It stands for the empty list. */
export const NO_ACTION = -1;

export class DenseTables {
  readonly states: Uint32Array;
  /** One more than the last state. It also serves as the state below the bottom of a stack. */
  readonly stateCount: number;
  /** One more than the last term. It also stands for any number that is no term. */
  readonly termCount: number;
  /** For each term: its dynamic precedence, and whether any `@specialize` or `@extend` applies to it. */
  readonly precedences: Int32Array;
  readonly isSpecialized: Uint8Array;
  /** The lists that `action` refers to. A negated action in a list applies only if no other action has been found. */
  readonly lists: number[][] = [[]];
  /** In both arrays, zero means that the entry is not unpacked yet. */
  private readonly actions: Int32Array;
  private readonly gotos: Uint16Array;
  private readonly packedActions: Uint16Array;
  private readonly packedGotos: Uint16Array;

  constructor(parser: RawParser) {
    this.states = parser.states;
    this.packedActions = parser.data;
    this.packedGotos = parser.goto;
    this.stateCount = parser.states.length / ROW_SIZE;
    this.termCount = parser.maxTerm + 1;
    this.actions = new Int32Array(this.stateCount * (this.termCount + 1));
    this.gotos = new Uint16Array(this.termCount * (this.stateCount + 1));
    this.precedences = Object.assign(new Int32Array(this.termCount), parser.dynamicPrecedences);
    this.isSpecialized = new Uint8Array(this.termCount);
    for (const term of parser.specialized) this.isSpecialized[term] = 1;
  }

  /** Returns the only action of a state for a token, or else `~index` for an index into `lists`. */
  action(state: number, token: number): number {
    const { termCount } = this;
    const at = state * (termCount + 1) + (token >>> 0 < termCount ? token | 0 : termCount);
    return this.actions[at] || this.unpackActions(state)[at];
  }

  /** Returns the state that follows `state` when `rule` has been reduced. */
  goto(state: number, rule: number): number {
    const at = rule * (this.stateCount + 1) + state;
    return this.gotos[at] || this.unpackGotos(rule)[at];
  }

  private unpackActions(state: number): Int32Array {
    const { actions, lists, packedActions: data, states } = this;
    const row = state * (this.termCount + 1);
    const rowEnd = row + this.termCount + 1;
    const pairAt = (at: number): number => data[at] | (data[at + 1] << 16);
    const addList = (list: number[]): number => ~(lists.push(list) - 1);
    actions.fill(NO_ACTION, row, rowEnd);
    // The state's own actions come first, and then those that skip a token.
    for (const slot of [1, 2]) {
      let at = states[state * ROW_SIZE + slot];
      for (; ; at += 3) {
        if (data[at] === END && data[at + 1] === NEXT) at = pairAt(at + 2);
        if (data[at] === END) break;
        const entry = row + data[at];
        const known = actions[entry];
        const action = pairAt(at + 1);
        if (known === NO_ACTION) actions[entry] = action;
        else actions[entry] = addList((known > 0 ? [known] : lists[~known]).concat(action));
      }
      if (data[at + 1] !== OTHER) continue;
      const otherwise = addList([-pairAt(at + 2)]);
      for (let entry = row; entry < rowEnd; entry++)
        if (actions[entry] === NO_ACTION) actions[entry] = otherwise;
    }
    return actions;
  }

  private unpackGotos(rule: number): Uint16Array {
    const { gotos, packedGotos: packed, stateCount } = this;
    const row = rule * (stateCount + 1);
    // The last group's target applies to every state that the other groups do not list.
    let last = packed[rule + 1];
    while (packed[last] % 2 === 0) last += 2 + packed[last] / 2;
    gotos.fill(packed[last + 1], row, row + stateCount + 1);
    for (let at = packed[rule + 1]; at < last;) {
      const end = at + 2 + packed[at] / 2;
      const target = packed[at + 1];
      for (at += 2; at < end; at++) gotos[row + packed[at]] = target;
    }
    return gotos;
  }
}

const byStates = new WeakMap<Uint32Array, DenseTables>();

/** Returns the tables of a parser. All configurations of one parser share them. */
export function denseTablesOf(parser: RawParser): DenseTables {
  return cached(byStates, parser.states, () => new DenseTables(parser));
}

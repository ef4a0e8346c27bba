// The parse tables as arrays with one entry for each pair of a state and a term, so that a lookup is one read. Lezer
// searches a packed list at every step instead.
//
// Most texts meet only a small part of a grammar. So the actions of a state and the gotos of a rule are unpacked when
// they are first needed, and the memory for the others is never touched.

import { ActionCode, ListCode, StateFlag, StateRow } from "../../core/automaton/lezer/encoding.js";
import type { RawParser } from "../../core/automaton/lezer/internals.js";
import { cached } from "./cache.js";

export class DenseTables {
  readonly states: Uint32Array;
  /** One more than the last state. It also serves as the state below the bottom of a stack. */
  readonly stateCount: number;
  /** One more than the last term. It also stands for any number that is no term. */
  readonly termCount: number;
  /** For each term: 0 if no specializer applies to it, -1 if several do, or else the index of its specializer plus 1. */
  readonly keywordTables: Int32Array;
  /** For each state, its default reduction, or else `~row` for its row in `actions`. It is 0 until `unpackState`. */
  readonly heads: Int32Array;
  /**
   * A row has an entry for each token: 0 for no action, or the only action, or `~index` for an index into `lists`.
   * Backwards from the row stand the state's tokenizer mask, the numbers of its tokenizers, and -1.
   */
  readonly actions: Int32Array;
  /** A negated action in one of these lists applies only if no other action has been found. */
  readonly lists: number[][] = [];
  private actionsEnd = 0;
  /** For each rule and each state, the next state. It is 0 until `unpackGotos`. */
  private readonly gotos: Uint16Array;
  private readonly packedActions: Uint16Array;
  private readonly packedGotos: Uint16Array;
  private readonly precedences: RawParser["dynamicPrecedences"];

  constructor(parser: RawParser) {
    this.states = parser.states;
    this.packedActions = parser.data;
    this.packedGotos = parser.goto;
    this.precedences = parser.dynamicPrecedences;
    this.stateCount = parser.states.length / StateRow.Size;
    this.termCount = parser.maxTerm + 1;
    this.heads = new Int32Array(this.stateCount);
    this.actions = new Int32Array(this.stateCount * (this.termCount + parser.tokenizers.length + 3));
    this.gotos = new Uint16Array(this.termCount * (this.stateCount + 1));
    this.keywordTables = new Int32Array(this.termCount);
    parser.specialized.forEach(
      (term, i) => (this.keywordTables[term] = this.keywordTables[term] ? -1 : i + 1),
    );
  }

  hasFlag(state: number, flag: StateFlag): boolean {
    return (this.states[state * StateRow.Size + StateRow.Flags] & flag) !== 0;
  }

  /** Returns the entry of a row for a token, which may be any number that an external tokenizer has given. */
  entry(row: number, token: number): number {
    return this.actions[row + (token >>> 0 < this.termCount ? token | 0 : this.termCount)];
  }

  /** Returns the state that follows `state` when `rule` has been reduced. */
  goto(state: number, rule: number): number {
    const at = rule * (this.stateCount + 1) + state;
    return this.gotos[at] || this.unpackGotos(rule)[at];
  }

  /** Fills in the state's entry of `heads`, and returns it. */
  unpackState(state: number): number {
    const { actions, states } = this;
    const slots = state * StateRow.Size;
    const always = states[slots + StateRow.DefaultReduction];
    if (always) return (this.heads[state] = this.marked(always, state));
    const mask = states[slots + StateRow.TokenizerMask];
    let row = this.actionsEnd;
    actions[row++] = -1;
    for (let i = 31 - Math.clz32(mask); i >= 0; i--) if (mask & (1 << i)) actions[row++] = i;
    actions[row++] = mask;
    this.actionsEnd = row + this.termCount + 1;
    this.unpackList(state, states[slots + StateRow.Actions], row);
    this.unpackList(state, states[slots + StateRow.Skips], row);
    return (this.heads[state] = ~row);
  }

  private unpackList(state: number, address: number, row: number): void {
    const { actions, lists, packedActions: data } = this;
    let at = address;
    for (; ; at += 3) {
      if (data[at] === ListCode.End) {
        if (data[at + 1] !== ListCode.Next) break;
        at = data[at + 2] | (data[at + 3] << 16);
      }
      const entry = row + data[at];
      const known = actions[entry];
      const action = this.marked(data[at + 1] | (data[at + 2] << 16), state);
      actions[entry] = known ? -lists.push((known > 0 ? [known] : lists[~known]).concat(action)) : action;
    }
    if (data[at + 1] !== ListCode.Other) return;
    const otherwise = -lists.push([-this.marked(data[at + 2] | (data[at + 3] << 16), state)]);
    for (let entry = row; entry < this.actionsEnd; entry++) actions[entry] ||= otherwise;
  }

  /** Flags an action of `state` that needs more than the usual work, so that one test finds all such actions. */
  private marked(action: number, state: number): number {
    const value = action & ActionCode.Value;
    const isUnusual =
      action & ActionCode.Reduce
        ? action & ActionCode.Stay ||
          action >> ActionCode.DepthShift === 0 ||
          this.precedences?.[value] ||
          this.hasFlag(state, StateFlag.InSkipRule)
        : action & ActionCode.Goto ||
          (!(action & ActionCode.Stay) && this.hasFlag(value, StateFlag.InSkipRule));
    // A shift into state 0 is the number 0, which would mean that there is no action.
    return isUnusual || !action ? action | ActionCode.Unusual : action;
  }

  private unpackGotos(rule: number): Uint16Array {
    const { gotos, packedGotos: packed, stateCount } = this;
    const row = rule * (stateCount + 1);
    // The last group's target applies to every state that the other groups do not list.
    let last = packed[rule + 1];
    while (packed[last] % 2 === 0) last += 2 + (packed[last] >> 1);
    gotos.fill(packed[last + 1], row, row + stateCount + 1);
    for (let at = packed[rule + 1]; at < last;) {
      const end = at + 2 + (packed[at] >> 1);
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

// Stage 5. Takes a state's shape and the lookaheads of its finished items, and gives the state's *row*: the tokens that
// it shifts, and for each reduction the tokens on which it is taken.
//
// The work is done on whole sets of tokens. Only a token that two actions claim is looked at singly, and precedence.ts
// settles each such contest once for a shape. The contests that stay unsettled are kept as conflicts.

import { NONE } from "./numbering.js";
import type { Numbering } from "./numbering.js";
import { settleContest, SHIFT, itemsBefore } from "./precedence.js";
import type { ContestResult } from "./precedence.js";
import { EMPTY } from "./sets.js";
import type { SetId } from "./sets.js";
import type { Shape } from "./shapes.js";
import { IntList, Tuples } from "./tuples.js";

export interface RowConflict {
  /** The first state that has this conflict. */
  readonly state: number;
  readonly token: number;
  /** The finished item that could be reduced. */
  readonly item: number;
  /** The items that shift the token, or one other finished item. */
  readonly rivals: readonly number[];
}

export interface ActionRow {
  readonly shifts: SetId;
  /** The reductions, in the order of their items. A reduction can come twice, for different tokens. */
  readonly reductions: readonly { readonly reduction: number; readonly tokens: SetId }[];
  /** All tokens with an action. */
  readonly tokens: SetId;
  /** The reduction that the state always takes, if it has no other action. Otherwise NONE. */
  readonly always: number;
}

export class Rows {
  readonly all: ActionRow[] = [];
  readonly conflicts: RowConflict[] = [];
  /** Each contest that has a conflict, with its token and all the states that have that contest. */
  readonly unsettled = new Map<ContestResult, { readonly token: number; readonly states: number[] }>();
  /** Whether an action was displaced in the row that was made last. See `ContestResult`. */
  displaced = false;
  private readonly known = new Tuples();
  private readonly contests = new Tuples();
  private readonly results: ContestResult[] = [];
  private readonly key = new IntList();
  /**
   * A working copy of a row's token sets, as bits, from which the losers are removed: first the shifts, then the
   * lookahead of each finished item.
   */
  private readonly words = new IntList();

  constructor(private readonly rules: Numbering) {}

  /**
   * Returns the index of the state's row in `all`. It changes `lookaheads`, which has a set for each of
   * `shape.finished`.
   */
  of(state: number, shape: Shape, lookaheads: IntList): number {
    const { tokenSets, reduction } = this.rules;
    let contested = EMPTY;
    let claimed = shape.shifts;
    for (let i = 0; i < lookaheads.length; i++) {
      if (i > 0) claimed = tokenSets.union(claimed, lookaheads.data[i - 1]);
      contested = tokenSets.union(contested, tokenSets.intersection(claimed, lookaheads.data[i]));
    }
    this.displaced = false;
    const shifts = contested === EMPTY ? shape.shifts : this.dropLosers(state, shape, lookaheads, contested);

    const key = this.key.clear();
    key.push(shifts);
    for (let i = 0; i < lookaheads.length; i++) {
      if (lookaheads.data[i] === EMPTY) continue;
      key.push(reduction[shape.finished[i].item]);
      key.push(lookaheads.data[i]);
    }
    const id = this.known.intern(key);
    if (id === this.all.length) this.all.push(this.read(key));
    return id;
  }

  private read({ data, length }: IntList): ActionRow {
    const shifts = data[0];
    const reductions = [];
    let tokens = shifts;
    let always = shifts === EMPTY && length > 1 ? data[1] : NONE;
    for (let at = 1; at < length; at += 2) {
      reductions.push({ reduction: data[at], tokens: data[at + 1] });
      tokens = this.rules.tokenSets.union(tokens, data[at + 1]);
      if (data[at] !== always) always = NONE;
    }
    return { shifts, reductions, tokens, always };
  }

  /**
   * Removes from each set in `lookaheads` the tokens on which its reduction loses. Returns the tokens that are still
   * shifted.
   */
  private dropLosers(state: number, shape: Shape, lookaheads: IntList, contested: SetId): SetId {
    const { tokenSets } = this.rules;
    const { width } = tokenSets;
    const offsetOf = (action: number): number => (action - SHIFT) * width;
    this.words.reserve(offsetOf(lookaheads.length));
    const words = this.words.data;
    for (let action = SHIFT; action < lookaheads.length; action++) {
      const set = action === SHIFT ? shape.shifts : lookaheads.data[action];
      for (let i = 0; i < width; i++) words[offsetOf(action) + i] = tokenSets.words[set * width + i];
    }
    const tokens = tokenSets.members(contested);
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i];
      const contestResult = this.contestResult(state, shape, lookaheads, token);
      const { losers, displaced, conflicts } = contestResult;
      if (conflicts.length) this.unsettled.get(contestResult)!.states.push(state);
      if (displaced) this.displaced = true;
      for (let j = 0; j < losers.length; j++) words[offsetOf(losers[j]) + (token >> 5)] &= ~(1 << token);
    }
    for (let action = 0; action < lookaheads.length; action++)
      lookaheads.data[action] = tokenSets.fromWords(words, offsetOf(action));
    return tokenSets.fromWords(words, offsetOf(SHIFT));
  }

  private contestResult(state: number, shape: Shape, lookaheads: IntList, token: number): ContestResult {
    const key = this.key.clear();
    key.push(shape.id);
    key.push(token);
    for (let i = 0; i < lookaheads.length; i++)
      if (this.rules.tokenSets.has(lookaheads.data[i], token)) key.push(i);
    const id = this.contests.intern(key);
    if (id === this.results.length) this.results.push(this.settleNewContest(state, shape, token));
    return this.results[id];
  }

  /** Settles a new contest, whose reductions are in `this.key`, and records its conflicts. */
  private settleNewContest(state: number, shape: Shape, token: number): ContestResult {
    const { rules, key } = this;
    const contestResult = settleContest(rules, shape, token, Array.from(key.data.subarray(2, key.length)));
    if (contestResult.conflicts.length) this.unsettled.set(contestResult, { token, states: [] });
    for (const [reducer, rival] of contestResult.conflicts) {
      const shapeItems =
        rival === SHIFT ? itemsBefore(shape, rules.tokens[token].id) : [shape.finished[rival]];
      this.conflicts.push({
        state,
        token,
        item: shape.finished[reducer].item,
        rivals: shapeItems.map(({ item }) => item),
      });
    }
    return contestResult;
  }
}

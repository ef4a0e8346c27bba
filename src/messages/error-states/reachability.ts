// Finds every error state, and the shortest tokens that lead there. An error state is a state in which the pseudo-token
// `@invalid`, which takes every closing reduction, can fail.
//
// Precedence and cuts remove actions, so a path through the automaton may exist for some lookahead tokens only, and a
// plain graph search is wrong. Instead, a frame collects what can become of the cell above a state, once one of a set
// of tokens has come next: the cell holds some state, or a reduction pops it. Each such fact has a length and a set of
// lookahead tokens. Facts are taken shortest first, and keep only the tokens that are new to them. A frame does not
// depend on what lies below its base state, so it is worked out once for all the stacks that use it.
//
// The length, or weight, of some tokens is the sum of the weights that the caller gives them. "Lightest" refers to this
// sum.

import type { Automaton } from "../../core/automaton/automaton.js";
import { actionsOn } from "../../core/automaton/interpreter.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { gotoOf, INVALID } from "../../core/automaton/tables.js";
import type { Action, Rule, State, Token, Top } from "../../core/automaton/tables.js";
import { Buckets } from "./buckets.js";
import { TokenSets } from "./token-sets.js";
import type { TokenSet } from "./token-sets.js";

/**
 * What becomes of a cell. A number from 0 up is the state that it holds. A negative number is an exit, from `exitOf`.
 */
type CellOutcome = number;

/** Encodes an exit: a reduction of `rule` pops this frame's cell and `more` cells below it. */
function exitOf(rule: Rule, more: number): CellOutcome {
  return ~((more << 16) | rule);
}

/** All that can become of the cell above the state `base`, when one of a certain set of tokens comes next. */
export interface Frame {
  /** The state below the cell, or -1 if the cell is the bottom of the stack. */
  readonly base: State;
  /** For each outcome, the lookahead tokens for which a fact has been found. */
  readonly seen: Map<CellOutcome, TokenSet>;
  /** The facts in which the cell holds a state. */
  readonly holds: Fact[];
  /** The facts in which a reduction pops the cell. */
  readonly exits: Fact[];
  /** The facts that can be the cell below. They continue when this frame's cell is popped. */
  readonly callers: Fact[];
  /** The weight of the lightest tokens from a start state to this frame. The last pass sets it. */
  distance: number;
  /** The caller on that lightest way, or the top rule if this is a bottom frame. */
  way: Fact | Top | null;
}

/**
 * Says that some tokens give a frame's cell an outcome, if one of `lookahead` comes next. The tokens are those of
 * `before`, then `token`, then those of `inner`.
 */
export interface Fact {
  readonly frame: Frame;
  readonly outcome: CellOutcome;
  readonly length: number;
  lookahead: TokenSet;
  readonly before: Fact | null;
  readonly token: Token;
  readonly inner: Fact | null;
  /** The frame for the cell above this one, if any of the lookahead pushes a cell. */
  calls: Frame | null;
}

/**
 * For each error state, the facts that have it on top of a stack. Each way down through the callers is one such stack.
 */
export type Failures = ReadonlyMap<State, readonly Fact[]>;

/** A state's actions, with the reductions grouped by outcome. */
interface GroupedActions {
  readonly reductions: { rule: Rule; pops: number; lookahead: TokenSet }[];
  /** The actions that push a cell and read their token. */
  readonly shifts: { token: Token; target: State }[];
  /** The actions that push a cell and leave their token unread: empty reductions, and entries into a skip rule. */
  readonly empties: { lookahead: TokenSet; target: State }[];
  /** The tokens of `shifts` and `empties`. */
  readonly pushing: TokenSet;
  /** A frame for each subset of `pushing` that the search has met. */
  readonly frames: Map<string, Frame>;
  readonly skips: Token[];
}

const NONE: Token = -1;
// The end of a skip rule pops its cells and pushes nothing. No real rule has this id.
const RESUME: Rule = 0;

function newFrame(base: State): Frame {
  return { base, seen: new Map(), holds: [], exits: [], callers: [], distance: Infinity, way: null };
}

class FailureSearch {
  private readonly tokens: Token[];
  private readonly sets: TokenSets;
  private readonly all: TokenSet;
  private readonly groupedByState: GroupedActions[] = [];

  private readonly queue = new Buckets<Fact>();

  constructor(
    private readonly automaton: Automaton,
    private readonly weigh: (token: Token) => number,
  ) {
    this.tokens = [INVALID, ...[...automaton.tokens.keys()].filter(automaton.allows)];
    this.sets = new TokenSets(this.tokens);
    this.all = this.sets.create(this.tokens);
  }

  run(tops: readonly Top[]): Failures {
    const roots = tops.map((top) => {
      const frame = Object.assign(newFrame(-1), { distance: 0, way: top });
      this.enqueue(frame, top.start, 0, this.all, null, NONE, null);
      return frame;
    });
    for (let fact; (fact = this.queue.take());) {
      fact.lookahead = this.sets.takeNew(fact.lookahead, this.all, this.seen(fact.frame, fact.outcome));
      if (fact.lookahead >= 0) this.expand(fact);
    }
    return this.failuresFrom(roots);
  }

  /** Returns the frame for the cell that `base` pushes on any token of `lookahead`, or null if it pushes none. */
  private frameAbove(
    base: State,
    { shifts, empties, pushing, frames }: GroupedActions,
    lookahead: TokenSet,
  ): Frame | null {
    const key = this.sets.keyOf(lookahead, pushing);
    if (!key || frames.has(key)) return frames.get(key) ?? null;
    const frame = newFrame(base);
    frames.set(key, frame);
    for (const { token, target } of shifts)
      if (this.sets.has(lookahead, token))
        this.enqueue(frame, target, this.weigh(token), this.all, null, token, null);
    for (const empty of empties) {
      const both = this.sets.takeNew(lookahead, empty.lookahead, this.sets.create());
      if (both >= 0) this.enqueue(frame, empty.target, 0, both, null, NONE, null);
    }
    return frame;
  }

  /** Returns the lookahead tokens for which the frame already has a fact with this outcome. */
  private seen(frame: Frame, outcome: CellOutcome): TokenSet {
    let set = frame.seen.get(outcome);
    if (set === undefined) frame.seen.set(outcome, (set = this.sets.create()));
    return set;
  }

  /** Adds a fact to the queue, unless its outcome is already known for all of its lookahead tokens. */
  private enqueue(
    frame: Frame,
    outcome: CellOutcome | undefined,
    length: number,
    lookahead: TokenSet,
    before: Fact | null,
    token: Token,
    inner: Fact | null,
  ): void {
    if (outcome !== undefined && this.sets.hasNew(lookahead, this.all, this.seen(frame, outcome)))
      this.queue.add(length, { frame, outcome, length, lookahead, before, token, inner, calls: null });
  }

  /** Returns the outcome for the frame's cell of a reduction that pops `pops` cells, from that cell down. */
  private reduced(frame: Frame, rule: Rule, pops: number): CellOutcome | undefined {
    if (frame.base < 0) return undefined;
    return pops > 1 || rule === RESUME ? exitOf(rule, pops - 1) : gotoOf(this.automaton, frame.base, rule);
  }

  /** Records a new fact, and derives the facts that follow from it. */
  private expand(first: Fact): void {
    // Reductions add no length, so they need not wait in the queue.
    for (let work = [first], fact; (fact = work.pop());) {
      const { frame, outcome, length, lookahead } = fact;
      if (outcome < 0) {
        frame.exits.push(fact);
        for (const caller of frame.callers) this.resume(caller, fact);
        continue;
      }
      frame.holds.push(fact);
      const grouped = (this.groupedByState[outcome] ??= this.groupActions(outcome));
      for (const reduction of grouped.reductions) {
        const next = this.reduced(frame, reduction.rule, reduction.pops);
        if (next === undefined) continue;
        const fresh = this.sets.takeNew(lookahead, reduction.lookahead, this.seen(frame, next));
        if (fresh >= 0)
          work.push({
            frame,
            outcome: next,
            length,
            lookahead: fresh,
            before: fact,
            token: NONE,
            inner: null,
            calls: null,
          });
      }
      fact.calls = this.frameAbove(outcome, grouped, lookahead);
      if (fact.calls) {
        fact.calls.callers.push(fact);
        for (const exit of fact.calls.exits) this.resume(fact, exit);
      }
      for (const token of grouped.skips)
        if (this.sets.has(lookahead, token))
          this.enqueue(frame, outcome, length + this.weigh(token), this.all, fact, token, null);
    }
  }

  /** Continues `caller` after `exit` has popped the cell above it. */
  private resume(caller: Fact, exit: Fact): void {
    // Decode the exit, as `exitOf` encoded it. If no more cells are popped, a skip rule has ended.
    const more = ~exit.outcome >> 16;
    const outcome = more ? this.reduced(caller.frame, ~exit.outcome & 0xffff, more) : caller.outcome;
    this.enqueue(caller.frame, outcome, caller.length + exit.length, exit.lookahead, caller, NONE, exit);
  }

  /** Maps each action of a state to the tokens on which the state takes it. */
  private tokensByAction(state: State): Map<Action, Token[]> {
    const { automaton } = this;
    const { always, otherwise, actions, skips } = automaton.rows[state];
    const byAction = new Map<Action, Token[]>();
    if (always) return byAction.set(always, this.tokens);
    const add = (token: Token): void => {
      if (token === automaton.eof || (token !== INVALID && !automaton.allows(token))) return;
      const taken = actionsOn(automaton, state, token);
      for (let i = 0; i < taken.length; i++)
        if (!byAction.get(taken[i])?.push(token)) byAction.set(taken[i], [token]);
    };
    if (otherwise) this.tokens.forEach(add);
    else {
      add(INVALID);
      actions.forEach((_, token) => add(token));
      skips.forEach((_, token) => actions.has(token) || add(token));
    }
    return byAction;
  }

  private groupActions(state: State): GroupedActions {
    const { automaton, sets } = this;
    const grouped: Omit<GroupedActions, "pushing" | "frames"> = {
      reductions: [],
      shifts: [],
      empties: [],
      skips: [],
    };
    const pushing: Token[] = [];
    this.tokensByAction(state).forEach((tokens, action) => {
      if (action.kind === "shift") {
        for (const token of tokens) grouped.shifts.push({ token, target: action.target });
        pushing.push(...tokens);
      } else if (action.kind === "skip") grouped.skips.push(...tokens);
      else if (action.kind === "reduce" && action.depth) {
        const { resume, rule, depth } = action;
        grouped.reductions.push({
          rule: resume ? RESUME : rule,
          pops: depth + +resume,
          lookahead: tokens === this.tokens ? this.all : sets.create(tokens),
        });
      } else {
        const target = action.kind === "reduce" ? gotoOf(automaton, state, action.rule) : action.target;
        if (target === undefined) return;
        pushing.push(...tokens);
        grouped.empties.push({ lookahead: sets.create(tokens), target });
      }
    });
    const { reductions, shifts, empties, skips } = grouped;
    shifts.sort((a, b) => a.token - b.token);
    return { reductions, shifts, empties, skips, pushing: sets.create(pushing), frames: new Map() };
  }

  /**
   * The last pass: Dijkstra's search over the frames, from the bottom frames. It collects the facts where `@invalid`
   * fails.
   */
  private failuresFrom(roots: Frame[]): Failures {
    const failures = new Map<State, Fact[]>();
    const queue = new Buckets<Frame>();
    const done = new Set<Frame>();
    for (const root of roots) queue.add(0, root);
    for (let frame; (frame = queue.take());) {
      if (done.has(frame)) continue;
      done.add(frame);
      for (const fact of frame.holds) {
        const state = fact.outcome;
        const fails = !this.automaton.closing[state] && this.sets.has(fact.lookahead, INVALID);
        if (fails && !failures.get(state)?.push(fact)) failures.set(state, [fact]);
        const distance = frame.distance + fact.length;
        if (!fact.calls || distance >= fact.calls.distance) continue;
        fact.calls.distance = distance;
        fact.calls.way = fact;
        queue.add(distance, fact.calls);
      }
    }
    return failures;
  }
}

/** Returns the tokens that `cells` cover. The top cell comes first in `cells`. */
export function tokensOf(cells: readonly Fact[]): Token[] {
  const reversed: Token[] = [];
  for (let work: (Fact | Token | null)[] = cells.toReversed(), part; (part = work.pop()) !== undefined;) {
    if (part && typeof part === "object") work.push(part.before, part.token, part.inner);
    else if (part !== null && part !== NONE) reversed.push(part);
  }
  return reversed.reverse();
}

/** Returns the lightest sentence for a stack whose upper cells are `cells`, the top cell first. */
export function sentenceForCells(cells: readonly Fact[]): Sentence {
  const facts = [...cells];
  let way = facts.at(-1)!.frame.way!;
  for (; "frame" in way; way = way.frame.way!) facts.push(way);
  return { top: way, tokens: tokensOf(facts) };
}

/** Returns the lightest sentence that has one of `facts` on top of its stack. */
export function lightestSentence(facts: readonly Fact[]): Sentence {
  const weightOf = ({ frame, length }: Fact): number => frame.distance + length;
  return sentenceForCells([facts.reduce((best, fact) => (weightOf(fact) < weightOf(best) ? fact : best))]);
}

/** Runs the search. `weigh` must give each token a small positive integer. */
export function findFailures(
  automaton: Automaton,
  tops: readonly Top[],
  weigh: (token: Token) => number,
): Failures {
  return new FailureSearch(automaton, weigh).run(tops);
}

/** Returns, for each error state, the lightest valid tokens after which the closing reductions end in that state. */
export function reachErrorStates(
  automaton: Automaton,
  tops: readonly Top[] = automaton.tops,
  weigh: (token: Token) => number = () => 1,
): Map<State, Sentence> {
  const failures = findFailures(automaton, tops, weigh);
  return new Map([...failures].map(([state, facts]) => [state, lightestSentence(facts)]));
}

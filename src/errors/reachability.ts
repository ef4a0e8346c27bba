// Finds every state in which `@invalid` can fail, and the shortest tokens that lead there.
//
// Precedence and cuts remove actions, so a path through the automaton may exist for some lookahead
// tokens only, and a plain graph search is wrong. Instead, each edge out of a state gets a frame, which
// collects what can become of the cell above that state: it holds some state, or a reduction pops it.
// Each such fact has a length and a set of lookahead tokens. Facts are taken shortest first, and keep
// only the tokens that are new to them. A frame does not depend on what lies below its base state, so it is
// worked out once for all the places that use it.

import type { Automaton } from "../automaton/automaton.js";
import { actionsOn } from "../automaton/interpreter.js";
import type { Sentence } from "../automaton/sentence.js";
import { gotoOf, INVALID } from "../automaton/tables.js";
import type { Action, Rule, State, Token, Top } from "../automaton/tables.js";
import { Buckets } from "./buckets.js";
import { TokenSets } from "./token-sets.js";
import type { TokenSet } from "./token-sets.js";

/** Not negative: the state that the cell holds. Negative: an exit, made by `exitOf`. */
type Outcome = number;

/** "`rule` pops this frame's cell and `more` cells below it." */
function exitOf(rule: Rule, more: number): Outcome {
  return ~((more << 16) | rule);
}

interface Frame {
  readonly base: State;
  readonly seen: Map<Outcome, TokenSet>;
  readonly holds: Fact[];
  readonly exits: Fact[];
  /** The facts that go on with this frame's exits, and the token that each shifts to get here. */
  readonly callers: Fact[];
  readonly callerTokens: Token[];
  /** For the last pass: the best way here from a start state. */
  distance: number;
  way: { caller: Fact; token: Token } | Top | null;
}

/** Its tokens are those of `before`, then `token`, then those of `inner`. */
interface Fact {
  readonly frame: Frame;
  readonly outcome: Outcome;
  readonly length: number;
  lookahead: TokenSet;
  readonly before: Fact | null;
  readonly token: Token;
  readonly inner: Fact | null;
}

/** A state's actions, with the reductions grouped by outcome. */
interface Moves {
  readonly reductions: { rule: Rule; pops: number; lookahead: TokenSet }[];
  /** `read` is the token, or NONE for an action that pushes a cell without reading. */
  readonly pushes: { token: Token; read: Token; frame: Frame | null; target: State }[];
  readonly skips: Token[];
}

const NONE: Token = -1;
// The end of a skip rule pops its cells and pushes nothing. No real rule has this id.
const RESUME: Rule = 0;

class Search {
  private readonly tokens: Token[];
  private readonly sets: TokenSets;
  private readonly all: TokenSet;
  private readonly moves: Moves[] = [];
  private readonly frames = new Map<string, Frame>();
  private readonly queue = new Buckets<Fact>();

  constructor(
    private readonly automaton: Automaton,
    private readonly weigh: (token: Token) => number,
  ) {
    this.tokens = [INVALID, ...[...automaton.tokens.keys()].filter(automaton.allows)];
    this.sets = new TokenSets(this.tokens);
    this.all = this.sets.create(this.tokens);
  }

  run(tops: readonly Top[]): Map<State, Sentence> {
    const roots = tops.map((top) => Object.assign(this.open(-1, top.start, NONE), { distance: 0, way: top }));
    for (let fact; (fact = this.queue.take());) {
      fact.lookahead = this.sets.takeNew(fact.lookahead, this.all, this.seen(fact.frame, fact.outcome));
      if (fact.lookahead >= 0) this.expand(fact);
    }
    return this.shortestFailures(roots);
  }

  /** The frame for `target` pushed on `base`. Without a token read, the `lookahead` is already fixed. */
  private open(base: State, target: State, lookahead: Token): Frame {
    const key = `${base} ${target} ${lookahead}`;
    let frame = this.frames.get(key);
    if (!frame) {
      frame = {
        base,
        seen: new Map(),
        holds: [],
        exits: [],
        callers: [],
        callerTokens: [],
        distance: Infinity,
        way: null,
      };
      this.frames.set(key, frame);
      this.offer(
        frame,
        target,
        0,
        lookahead === NONE ? this.all : this.sets.create([lookahead]),
        null,
        NONE,
        null,
      );
    }
    return frame;
  }

  private seen(frame: Frame, outcome: Outcome): TokenSet {
    let set = frame.seen.get(outcome);
    if (set === undefined) frame.seen.set(outcome, (set = this.sets.create()));
    return set;
  }

  private offer(
    frame: Frame,
    outcome: Outcome | undefined,
    length: number,
    lookahead: TokenSet,
    before: Fact | null,
    token: Token,
    inner: Fact | null,
  ): void {
    if (outcome !== undefined && this.sets.hasNew(lookahead, this.all, this.seen(frame, outcome)))
      this.queue.add(length, { frame, outcome, length, lookahead, before, token, inner });
  }

  /** What a reduction that pops `pops` cells, from this frame's cell down, makes of that cell. */
  private reduced(frame: Frame, rule: Rule, pops: number): Outcome | undefined {
    if (frame.base < 0) return undefined;
    return pops > 1 || rule === RESUME ? exitOf(rule, pops - 1) : gotoOf(this.automaton, frame.base, rule);
  }

  private expand(first: Fact): void {
    // Reductions add no length, so they need not wait in the queue.
    for (let work = [first], fact; (fact = work.pop());) {
      const { frame, outcome, length, lookahead } = fact;
      if (outcome < 0) {
        frame.exits.push(fact);
        for (let i = 0; i < frame.callers.length; i++)
          this.resume(frame.callers[i], frame.callerTokens[i], fact);
        continue;
      }
      frame.holds.push(fact);
      const { reductions, pushes, skips } = (this.moves[outcome] ??= this.movesOf(outcome));
      for (const reduction of reductions) {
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
          });
      }
      for (const move of pushes) {
        if (!this.sets.has(lookahead, move.token)) continue;
        const inner = (move.frame ??= this.open(
          outcome,
          move.target,
          move.read === NONE ? move.token : NONE,
        ));
        inner.callers.push(fact);
        inner.callerTokens.push(move.read);
        for (const exit of inner.exits) this.resume(fact, move.read, exit);
      }
      for (const token of skips)
        if (this.sets.has(lookahead, token))
          this.offer(frame, outcome, length + this.weigh(token), this.all, fact, token, null);
    }
  }

  private resume(caller: Fact, token: Token, exit: Fact): void {
    const more = ~exit.outcome >> 16;
    const outcome = more ? this.reduced(caller.frame, ~exit.outcome & 0xffff, more) : caller.outcome;
    this.offer(
      caller.frame,
      outcome,
      this.lengthTo(caller, token) + exit.length,
      exit.lookahead,
      caller,
      token,
      exit,
    );
  }

  private lengthTo(caller: Fact, token: Token): number {
    return caller.length + (token === NONE ? 0 : this.weigh(token));
  }

  private movesOf(state: State): Moves {
    const moves: Moves = { reductions: [], pushes: [], skips: [] };
    const byAction = new Map<Action, Token[]>();
    for (const token of this.tokens) {
      for (const action of actionsOn(this.automaton, state, token)) {
        if (action.kind === "skip") moves.skips.push(token);
        else if (action.kind === "reduce" && action.depth) {
          if (!byAction.get(action)?.push(token)) byAction.set(action, [token]);
        } else {
          const target =
            action.kind === "reduce" ? gotoOf(this.automaton, state, action.rule) : action.target;
          const read = action.kind === "shift" ? token : NONE;
          if (target !== undefined) moves.pushes.push({ token, read, target, frame: null });
        }
      }
    }
    for (const [action, tokens] of byAction)
      if (action.kind === "reduce")
        moves.reductions.push({
          rule: action.resume ? RESUME : action.rule,
          pops: action.depth + (action.resume ? 1 : 0),
          lookahead: this.sets.create(tokens),
        });
    return moves;
  }

  /** Dijkstra's search over the frames, from those of the start states. */
  private shortestFailures(roots: Frame[]): Map<State, Sentence> {
    const best = new Map<State, Fact>();
    const queue = new Buckets<Frame>();
    const done = new Set<Frame>();
    for (const root of roots) queue.add(0, root);
    for (let frame; (frame = queue.take());) {
      if (done.has(frame)) continue;
      done.add(frame);
      for (const fact of frame.holds) {
        const state = fact.outcome;
        if (!this.automaton.closing[state] && this.sets.has(fact.lookahead, INVALID)) {
          const rival = best.get(state);
          if (!rival || frame.distance + fact.length < rival.frame.distance + rival.length)
            best.set(state, fact);
        }
        for (const { token, read, frame: inner } of this.moves[state].pushes) {
          if (!inner || !this.sets.has(fact.lookahead, token)) continue;
          const distance = frame.distance + this.lengthTo(fact, read);
          if (distance >= inner.distance) continue;
          inner.distance = distance;
          inner.way = { caller: fact, token: read };
          queue.add(distance, inner);
        }
      }
    }
    return new Map([...best].map(([state, fact]) => [state, sentenceOf(fact)]));
  }
}

function sentenceOf(last: Fact): Sentence {
  const reversed: Token[] = [];
  for (let fact = last; ;) {
    for (let work: (Fact | Token | null)[] = [fact], part; (part = work.pop()) !== undefined;) {
      if (typeof part === "number") reversed.push(part);
      else if (part) work.push(part.before, part.token, part.inner);
    }
    const way = fact.frame.way!;
    if (!("caller" in way)) return { top: way, tokens: reversed.filter((token) => token !== NONE).reverse() };
    reversed.push(way.token);
    fact = way.caller;
  }
}

/**
 * For each error state, the lightest valid tokens after which closing reductions end in it.
 * `weigh` gives each token a small positive integer.
 */
export function reachErrorStates(
  automaton: Automaton,
  tops: readonly Top[] = automaton.tops,
  weigh: (token: Token) => number = () => 1,
): Map<State, Sentence> {
  return new Search(automaton, weigh).run(tops);
}

// Follows a production through the tables, to see whether the parser can finish it. Precedence removes shifts, and it
// removes reductions for some lookahead tokens only. So the walk keeps the set of tokens that can come next.
//
// The walk does not know what external tokenizers do, and it treats the start and the end of a rule as independent. So
// it can take a dead production for a live one.

import type { Automaton } from "../../../core/automaton/automaton.js";
import type { Grammar } from "../../../core/automaton/grammar.js";
import { actionsOn } from "../../../core/automaton/interpreter.js";
import type { Production } from "../../../core/automaton/items.js";
import { gotoOf } from "../../../core/automaton/tables.js";
import type { Reduce, Rule, State, Term, Token } from "../../../core/automaton/tables.js";
import { termsOf } from "../../../core/automaton/terms.js";
import type { Terms } from "../../../core/automaton/terms.js";
import { readableTokens } from "./readable.js";

/** A set of tokens, with one bit for each token's id. */
export type LookaheadBits = bigint;
export const ANY_TOKEN: LookaheadBits = -1n;

/** A rule that starts in a state. */
interface RuleStart {
  readonly rule: Rule;
  readonly state: State;
  /** The tokens on which the rule can be reduced, as far as they are known. */
  ends: LookaheadBits;
  /** The rule starts that must be walked again when `ends` grows. */
  readonly dependants: Set<RuleStart>;
}

/** The actions of a state, for the tokens that it can read. */
interface ReadableActions {
  readonly shifts: Map<Term, State>;
  readonly reductions: Map<Reduce, LookaheadBits>;
}

export class ProductionWalk {
  private readonly terms: Terms;
  readonly isReadable: (state: State, token: Token) => boolean;
  private readonly bits: LookaheadBits[];
  private readonly firsts = new Map<Term, LookaheadBits>();
  private readonly nullable: ReadonlySet<Term>;
  private readonly actions: ReadableActions[] = [];
  private readonly starts: Map<Rule, RuleStart>[] = [];
  private readonly outdated = new Set<RuleStart>();

  /** `automaton` is the grammar's automaton, with the dialects to use. */
  constructor(
    grammar: Grammar,
    private readonly automaton: Automaton,
  ) {
    const terms = (this.terms = termsOf(grammar));
    this.isReadable = readableTokens(automaton);
    this.bits = Array.from(grammar.names, (_, term) => 1n << BigInt(term));
    this.nullable = new Set(terms.rules.filter((rule) => !terms.shortest([rule]).length));
    for (const rule of terms.rules)
      this.firsts.set(
        rule,
        terms.first([rule]).reduce((set: LookaheadBits, token) => set | this.bits[token], 0n),
      );
  }

  /**
   * Returns the state and the possible next tokens before each part, or null if the parser cannot finish the production
   * when it starts in `state` with one of `ahead`.
   */
  stepsOf(production: Production, state: State, ahead: LookaheadBits): [State, LookaheadBits][] | null {
    for (;;) {
      const steps: [State, LookaheadBits][] = [];
      const ends = this.walk(production, state, ahead, null, steps);
      if (!this.outdated.size) return ends ? steps : null;
      this.settle();
    }
  }

  /** Walks the outdated rule starts, until no `ends` grows any more. */
  private settle(): void {
    for (const start of this.outdated) {
      this.outdated.delete(start);
      let { ends } = start;
      for (const production of this.terms.productionsOf(start.rule))
        ends |= this.walk(production, start.state, ANY_TOKEN, start);
      if (ends === start.ends) continue;
      start.ends = ends;
      for (const dependant of start.dependants) this.outdated.add(dependant);
    }
  }

  /** Returns the tokens on which the production can be finished, as far as the ends of its parts are known. */
  private walk(
    { rule, parts }: Production,
    first: State,
    firstAhead: LookaheadBits,
    dependant: RuleStart | null,
    steps?: [State, LookaheadBits][],
  ): LookaheadBits {
    let state = first;
    let ahead = firstAhead;
    for (const part of parts) {
      steps?.push([state, ahead]);
      const isRule = this.firsts.has(part);
      const next = isRule
        ? gotoOf(this.automaton, state, part as Rule)
        : this.actionsOf(state).shifts.get(part);
      if (next === undefined) return 0n;
      if (isRule) ahead = this.afterRule(part as Rule, state, ahead, dependant);
      else ahead = ahead & this.bits[part] ? ANY_TOKEN : 0n;
      if (!ahead) return 0n;
      state = next;
    }
    return ahead & this.finishingTokens(state, rule, parts.length);
  }

  private afterRule(rule: Rule, state: State, ahead: LookaheadBits, dependant: RuleStart | null): bigint {
    const starts = (this.starts[state] ??= new Map());
    let start = starts.get(rule);
    if (!start) {
      starts.set(rule, (start = { rule, state, ends: 0n, dependants: new Set() }));
      this.outdated.add(start);
    }
    if (dependant) start.dependants.add(dependant);
    if (ahead === ANY_TOKEN || ahead & this.firsts.get(rule)!) return start.ends;
    return this.nullable.has(rule) ? start.ends & ahead : 0n;
  }

  private finishingTokens(state: State, rule: Rule, length: number): LookaheadBits {
    const { rows, tops, eof } = this.automaton;
    // Lezer never reduces a top rule. It stops in an accepting state, unless that state has an action to take.
    if (rows[state].accepting && tops.some((top) => top.rule === rule))
      return actionsOn(this.automaton, state, eof).length ? 0n : this.bits[eof];
    let tokens = 0n;
    for (const [reduce, lookahead] of this.actionsOf(state).reductions)
      if (reduce.rule === rule && reduce.depth === length) tokens |= lookahead;
    return tokens;
  }

  private actionsOf(state: State): ReadableActions {
    return (this.actions[state] ??= this.readActions(state));
  }

  private readActions(state: State): ReadableActions {
    const { always, otherwise, actions } = this.automaton.rows[state];
    const shifts = new Map<Token, State>();
    const reductions = new Map<Reduce, LookaheadBits>();
    for (const [token, onToken] of actions) {
      if (!this.isReadable(state, token)) continue;
      for (const action of onToken) {
        if (action.kind === "shift") shifts.set(token, action.target);
        else if (action.kind === "reduce")
          reductions.set(action, (reductions.get(action) ?? 0n) | this.bits[token]);
      }
    }
    for (const reduce of [always, otherwise]) if (reduce) reductions.set(reduce, ANY_TOKEN);
    return { shifts, reductions };
  }
}

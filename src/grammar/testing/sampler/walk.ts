// Chooses the tokens of a sample, from left to right, while it runs the parse tables on them. The productions propose
// each token, and the tables decide. Where precedence has removed an action, as in `a < b < c` with an operator that is
// not associative, the walk goes back and chooses again.

import type { Automaton } from "../../../core/automaton/automaton.js";
import { applyDefaultReductions, feed, stepAt } from "../../../core/automaton/interpreter.js";
import { distinctStacks, push } from "../../../core/automaton/stack.js";
import type { Stack } from "../../../core/automaton/stack.js";
import type { State, Term, Token } from "../../../core/automaton/tables.js";
import { pick } from "../random.js";
import type { RandomSource } from "../random.js";
import type { NumberedProduction, ProductionPart, RuleGraph } from "./rule-graph.js";
import type { Usage } from "./usage.js";
import { HARD_TOKEN_WEIGHT } from "./weights.js";
import type { ProductionRoute, Weights } from "./weights.js";

/**
 * No sample has more tokens than this. A limit is needed because each rule can double the length of the shortest text.
 */
const MAX_TOKENS = 2000;
/** A walk gives up when the tables have refused a token this many times. */
const MAX_REFUSALS = 8;
/** In an ambiguous grammar, the walk follows at most this many stacks. */
const MAX_STACKS = 8;
/** Each choice is the best of this many random productions. More would make the samples too much alike. */
const DRAWS = 5;
/** With more than this weight to spend, a production gains `GROWTH_BONUS` if it has rules to spend the weight on. */
const LARGE_BUDGET = 15;
const GROWTH_BONUS = 3;
/** A repeat is as likely as not to get a further round when the budget is enough for this many rounds. */
const ROUNDS_AT_EVEN_ODDS = 8;

/** One use of a production with several parts. */
export interface Construct {
  /** The index of its first token. */
  readonly start: number;
  readonly outer: Construct | null;
}

export interface ChosenToken {
  readonly token: Token;
  /** The state that reads the token. It decides what can be skipped before the token. */
  readonly state: State;
  /** The innermost construct around the token. */
  readonly construct: Construct;
}

/** A list of the terms that are still to be written. It never changes, so the walk can go back to an earlier list. */
interface Pending {
  readonly term: Term;
  readonly parent: ProductionPart | null;
  readonly construct: Construct;
  /** How much heavier than its lightest text the term may become. */
  readonly budget: number;
  /** The index in the route of the production that the term must use, if the term is on the route. */
  readonly step: number | undefined;
  readonly rest: Pending | null;
}

interface Position {
  readonly pending: Pending | null;
  readonly stacks: readonly Stack[];
  readonly tokenCount: number;
  /** The budget that earlier terms have left unspent. */
  readonly spare: number;
}

interface WalkSetting {
  readonly automaton: Automaton;
  readonly graph: RuleGraph;
  readonly weights: Weights;
  readonly random: RandomSource;
  /** Whether a token cannot be written twice in a row. */
  readonly runsTogether: (token: Token) => boolean;
  /** Null if the walk should not look for what is new. Without a budget, it then always gives the same tokens. */
  readonly usage: Usage | null;
}

export class Walk {
  private readonly tokens: ChosenToken[] = [];

  constructor(
    private readonly setting: WalkSetting,
    private readonly route: ProductionRoute,
  ) {}

  /**
   * Returns the tokens of a text for `rule`, or null if none was found. `start` is the state in which to read them, and
   * `end` is the token that must follow them, if any.
   */
  run(rule: Term, start: State, end: Token | null, budget: number): ChosenToken[] | null {
    // No token weighs more than a hard one, so a heavier rule has too many tokens, or no text at all.
    if (this.setting.weights.ofTerm(rule) > MAX_TOKENS * HARD_TOKEN_WEIGHT) return null;
    const free = {
      parent: null,
      construct: { start: 0, outer: null },
      budget: 0,
      step: undefined,
      rest: null,
    };
    const rest = end === null ? null : { ...free, term: end };
    const pending = { ...free, term: rule, budget, step: 0, rest };
    let position: Position = { pending, stacks: [push(null, start, 0)], tokenCount: 0, spare: 0 };
    const choices: Position[] = [];
    for (let refusals = 0; position.pending;) {
      if (position.tokenCount > MAX_TOKENS || choices.length > 4 * MAX_TOKENS) return null;
      const isRule = this.setting.graph.isRule(position.pending.term);
      if (isRule) choices.push(position);
      const next: Position | null = isRule ? this.expand(position) : this.shift(position);
      if (next) position = next;
      else if (++refusals > MAX_REFUSALS || !choices.length) return null;
      else {
        // Each further refusal may go further back, and brings some budget for a heavier choice.
        const [earlier] = choices.splice(-1 - this.setting.random(2 * refusals));
        position = { ...earlier, spare: earlier.spare + 2 * refusals };
        this.tokens.length = position.tokenCount;
      }
    }
    return this.tokens;
  }

  private shift({ pending, stacks, tokenCount, spare }: Position): Position | null {
    const { automaton } = this.setting;
    const token = pending!.term as Token;
    if (this.tokens.at(-1)?.token === token && this.setting.runsTogether(token)) return null;
    const steps = stacks.flatMap((stack) => feed(automaton, stepAt(stack), token));
    if (!steps.length) return null;
    this.tokens.push({ token, state: stacks[0].state, construct: pending!.construct });
    const distinct = steps.length > 1 ? distinctStacks(steps).slice(0, MAX_STACKS) : steps;
    const after = distinct.map(({ stack }) => applyDefaultReductions(automaton, stack));
    return { pending: pending!.rest, stacks: after, tokenCount: tokenCount + 1, spare };
  }

  /** Replaces the first pending rule by the parts of one of its productions, and shares its budget among them. */
  private expand(position: Position): Position | null {
    const { graph, weights, random } = this.setting;
    const first = position.pending!;
    const forced = first.step === undefined ? undefined : this.route[first.step];
    let budget = first.budget + position.spare;
    const production = forced?.production ?? this.choose(first, budget, position.stacks[0].state);
    if (!production) return null;
    if (!forced) budget -= weights.ofProduction(production) - weights.ofTerm(first.term);

    const { parts } = production;
    const construct =
      parts.length > 1 ? { start: position.tokenCount, outer: first.construct } : first.construct;
    const shares = parts.map((part) => (graph.isRule(part) ? 1 + random(4) ** 2 : 0));
    const total = shares.reduce((sum, share) => sum + share, 0);
    let [pending, spare] = [first.rest, budget];
    for (let at = parts.length - 1; at >= 0; at--) {
      const share = total && Math.floor((budget * shares[at]) / total);
      const step = forced?.at === at ? first.step! + 1 : undefined;
      const parent = graph.isUnit(production) ? first.parent : { production, at };
      pending = { term: parts[at], parent, construct, budget: share, step, rest: pending };
      spare -= share;
    }
    return { ...position, pending, spare };
  }

  private choose({ term, parent }: Pending, budget: number, state: State): NumberedProduction | undefined {
    const { graph, weights, random, usage } = this.setting;
    const limit = weights.ofTerm(term) + budget;
    const affordable = weights.choicesOf(term).filter((each) => weights.ofProduction(each) <= limit);
    if (!affordable.length || (!usage && !budget)) return affordable[0];
    if (!usage) return pick(affordable, random);

    const join = affordable.find((each) => graph.isJoin(each));
    if (join && random(budget + ROUNDS_AT_EVEN_ODDS * weights.ofTerm(join.rule)) < budget) return join;
    let [best, bestScore] = [affordable[0], -1];
    for (let draw = 0; draw < Math.min(DRAWS, affordable.length); draw++) {
      const production = pick(affordable, random);
      const canGrow = budget > LARGE_BUDGET && production.parts.some((part) => graph.isRule(part));
      const score = usage.noveltyOf(production, parent, state) + (canGrow ? random(2 * GROWTH_BONUS) : 0);
      if (score > bestScore) [best, bestScore] = [production, score];
    }
    usage.noteChoice(best, parent, state);
    return best;
  }
}

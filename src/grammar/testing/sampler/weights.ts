// Finds the lightest text of each rule, and the lightest way from the top rule to each production. The weight of a text
// is the sum of the weights of its tokens, so a light text is short and easy to read.

import type { Rule, Term, Token } from "../../../core/automaton/tables.js";
import { oneIn, pick } from "../random.js";
import type { RandomSource } from "../random.js";
import type { NumberedProduction, ProductionPart, RuleGraph } from "./rule-graph.js";

/** The weight of a token that we often fail to write. It is more than any sample may spend by choice. */
export const HARD_TOKEN_WEIGHT = 1000;
/** The weight of starting in a skip rule. A rule that the top rule can reach too is always reached from there. */
const SKIP_RULE_WEIGHT = 1e9;

/**
 * The productions that a sample must use, the outermost first. Each lies in the part `at` of the production before it.
 * The `at` of the last production is `NO_PART`.
 */
export type ProductionRoute = readonly ProductionPart[];
export const NO_PART = -1;

export class Weights {
  /** By term, the weight of its lightest text. */
  private readonly inner: number[] = [];
  /** By production, the weight of its lightest text. */
  private readonly ofProductions: number[] = [];
  /** By rule, the weight of the lightest text around it, and the part that it is in that text. */
  private readonly outer = new Map<Term, { weight: number; use: ProductionPart | null }>();
  private readonly sortedChoices = new Map<Term, NumberedProduction[]>();

  constructor(
    private readonly graph: RuleGraph,
    top: Rule,
    tokenWeights: ReadonlyMap<Token, number>,
  ) {
    for (const [token, weight] of tokenWeights) this.inner[token] = weight;
    this.weighRules();
    this.outer.set(top, { weight: 0, use: null });
    for (const rule of graph.skipRules) this.outer.set(rule, { weight: SKIP_RULE_WEIGHT, use: null });
    this.weighSurroundings();
  }

  private weighRules(): void {
    const pending = new Set(this.graph.productions);
    for (const production of pending) {
      pending.delete(production);
      // A production has a weight of its own, so that a lightest text never goes round a cycle of empty rules.
      const own = this.graph.isUnit(production) ? 0 : 1;
      const weight = production.parts.reduce((sum: number, part) => sum + this.ofTerm(part), own);
      this.ofProductions[production.id] = weight;
      if (weight >= this.ofTerm(production.rule)) continue;
      this.inner[production.rule] = weight;
      for (const use of this.graph.usesOf(production.rule)) pending.add(use.production);
    }
  }

  private weighSurroundings(): void {
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const production of this.graph.productions) {
        if (!this.isUsable(production)) continue;
        production.parts.forEach((part, at) => {
          const weight = this.wholeWeight(production) - this.ofTerm(part);
          if (weight >= (this.outer.get(part)?.weight ?? Infinity)) return;
          this.outer.set(part, { weight, use: { production, at } });
          hasChanged = true;
        });
      }
    }
  }

  ofTerm(term: Term): number {
    return this.inner[term] ?? Infinity;
  }

  ofProduction({ id }: NumberedProduction): number {
    return this.ofProductions[id];
  }

  /** Returns the weight of the lightest whole text that uses a production. */
  wholeWeight(production: NumberedProduction): number {
    return (this.outer.get(production.rule)?.weight ?? Infinity) + this.ofProduction(production);
  }

  /** Whether the top rule and the dialects allow some text with this production. */
  isUsable(production: NumberedProduction): boolean {
    return this.wholeWeight(production) < Number.MAX_SAFE_INTEGER;
  }

  /** Returns the usable productions that can stand for a rule, the lightest first. */
  choicesOf(rule: Term): readonly NumberedProduction[] {
    if (!this.sortedChoices.has(rule)) {
      const usable = this.graph.choicesOf(rule).filter((each) => this.isUsable(each));
      this.sortedChoices.set(
        rule,
        usable.sort((a, b) => this.ofProduction(a) - this.ofProduction(b)),
      );
    }
    return this.sortedChoices.get(rule)!;
  }

  /**
   * Extends a route outwards, to the top rule or to a skip rule. Up to `detours` steps are random, and the others
   * take the lightest way.
   */
  completeRoute(inner: ProductionRoute, detours: number, random: RandomSource): ProductionRoute {
    const reversed = inner.toReversed();
    for (let detoursLeft = detours; ;) {
      const { rule } = reversed.at(-1)!.production;
      const { weight, use } = this.outer.get(rule)!;
      if (!use) return reversed.reverse();
      const limit = weight + this.ofTerm(rule) + HARD_TOKEN_WEIGHT / 2;
      const isLight = ({ production }: ProductionPart): boolean => this.wholeWeight(production) <= limit;
      const isDetour = detoursLeft > 0 && oneIn(2, random);
      const chosen = isDetour ? pick(this.graph.usesOf(rule).filter(isLight), random) : use;
      if (isDetour && this.graph.usesOf(rule).length > 1) detoursLeft--;
      reversed.push(chosen);
    }
  }
}

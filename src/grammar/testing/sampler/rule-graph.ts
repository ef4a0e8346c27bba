// The productions that a sample can use, and how they fit inside each other. Nothing here knows about precedence or
// tokenizers, so these are only proposals, which the tables and then the real parser may refuse.

import type { Automaton } from "../../../core/automaton/automaton.js";
import type { Derivation } from "../../../core/automaton/derivation.js";
import type { Production } from "../../../core/automaton/items.js";
import { reductionsOf } from "../../../core/automaton/tables.js";
import type { Rule, Term, Token } from "../../../core/automaton/tables.js";
import { closureOf } from "../../../core/automaton/terms.js";
import { groupBy } from "../../../core/text/groups.js";

export interface NumberedProduction extends Production {
  /** The index in `RuleGraph.productions`. */
  readonly id: number;
}

/** One part of a production. `at` is its index in `parts`. */
export interface ProductionPart {
  readonly production: NumberedProduction;
  readonly at: number;
}

const keyOf = ({ rule, parts }: Production): string => `${rule} ${parts.join()}`;

export class RuleGraph {
  /** Productions that differ only in their precedence markers are listed once. */
  readonly productions: NumberedProduction[] = [];
  /** The rules that can be skipped, such as a comment that is made of several tokens. */
  readonly skipRules: readonly Rule[];
  private readonly byKey = new Map<string, NumberedProduction>();
  private readonly byRule: Map<Term, NumberedProduction[]>;
  private readonly byPart: Map<Term, ProductionPart[]>;
  private readonly choices = new Map<Term, NumberedProduction[]>();

  constructor(automaton: Automaton, productions: readonly Production[]) {
    const reductions = automaton.rows.filter(({ inSkipRule }) => inSkipRule).flatMap(reductionsOf);
    this.skipRules = [...new Set(reductions.filter(({ resume }) => resume).map(({ rule }) => rule))];
    const skipTables = [...new Set(automaton.rows.map(({ skips }) => skips))];
    const isSkippedAlone = (term: Term): boolean =>
      skipTables.some((skips) => skips.get(term as Token)?.some(({ kind }) => kind === "skip"));
    for (const { rule, parts } of productions) {
      // The parser skips a single token without a reduction, so it never uses a production such as `@skip -> space`.
      if (this.skipRules.includes(rule) && parts.length === 1 && isSkippedAlone(parts[0])) continue;
      const numbered = { rule, parts, id: this.productions.length };
      if (this.byKey.has(keyOf(numbered))) continue;
      this.byKey.set(keyOf(numbered), numbered);
      this.productions.push(numbered);
    }
    this.byRule = groupBy(this.productions, ({ rule }) => rule);
    const parts = this.productions.flatMap((production) =>
      production.parts.map((_, at) => ({ production, at })),
    );
    this.byPart = groupBy(parts, ({ production, at }) => production.parts[at]);
  }

  find(production: Production): NumberedProduction | undefined {
    return this.byKey.get(keyOf(production));
  }

  /** Returns the production at the root of a derivation. A token has none. */
  productionOf({ term, children }: Derivation): NumberedProduction | undefined {
    return children
      ? this.find({ rule: term as Rule, parts: children.map((child) => child.term) })
      : undefined;
  }

  isRule(term: Term): boolean {
    return this.byRule.has(term);
  }

  /** Whether a production is nothing but another rule, as in `expression -> Call`. */
  isUnit({ parts }: Production): boolean {
    return parts.length === 1 && this.isRule(parts[0]);
  }

  /** Whether a production joins two parts of a repeat. Lezer compiles `x+` to `r -> x` and `r -> r r`. */
  isJoin({ rule, parts }: Production): boolean {
    return parts.length === 2 && parts[0] === rule && parts[1] === rule;
  }

  /** Returns the places where a term is a part of a production. */
  usesOf(term: Term): readonly ProductionPart[] {
    return this.byPart.get(term) ?? [];
  }

  /** Returns the productions that can stand for a term. Unit productions are replaced by what they lead to. */
  choicesOf(term: Term): readonly NumberedProduction[] {
    if (!this.choices.has(term)) {
      const productionsOf = (rule: Term): NumberedProduction[] => this.byRule.get(rule) ?? [];
      const rules = closureOf([term], (rule) =>
        productionsOf(rule).flatMap((each) => (this.isUnit(each) ? each.parts : [])),
      );
      const choices = [...rules].flatMap(productionsOf).filter((each) => !this.isUnit(each));
      this.choices.set(term, choices);
    }
    return this.choices.get(term)!;
  }
}

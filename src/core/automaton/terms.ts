// Answers questions about a term from the productions: which tokens it can start with, what its shortest tokens are,
// and which terms it can contain.

import { groupBy } from "../text/groups.js";
import type { Grammar } from "./grammar.js";
import type { Production } from "./items.js";
import type { Term, Token } from "./tables.js";

/** Returns the values of `start`, and all values that can be reached from them by repeating `next`. */
export function closureOf<T>(start: Iterable<T>, next: (value: T) => Iterable<T>): Set<T> {
  const found = new Set(start);
  for (const value of found) for (const other of next(value)) found.add(other);
  return found;
}

export class Terms {
  private readonly byRule: Map<Term, Production[]>;
  private readonly firsts = new Map<Term, Set<Token>>();
  private readonly shortests = new Map<Term, readonly Token[]>();

  constructor({ automaton, items }: Grammar) {
    this.byRule = groupBy(items.productions, ({ rule }) => rule);
    for (const token of automaton.tokens.keys()) this.shortests.set(token, [token]);
    for (let grew = true; grew;) {
      grew = false;
      for (const { rule, parts } of items.productions) {
        const length = parts.reduce((sum: number, part) => sum + this.lengthOf(part), 0);
        if (length >= this.lengthOf(rule)) continue;
        this.shortests.set(rule, this.shortest(parts));
        grew = true;
      }
    }
  }

  /** Returns the least number of tokens in a term. It is infinite for a rule that no text can finish. */
  private lengthOf(term: Term): number {
    return this.shortests.get(term)?.length ?? Infinity;
  }

  get rules(): Term[] {
    return [...this.byRule.keys()];
  }

  isRule(term: Term): boolean {
    return this.byRule.has(term);
  }

  productionsOf(term: Term): readonly Production[] {
    return this.byRule.get(term) ?? [];
  }

  /** Returns the shortest tokens for `parts`. Precedence is ignored, so the parser may reject them. */
  shortest(parts: readonly Term[]): Token[] {
    return parts.flatMap((part) => this.shortests.get(part) ?? []) as Token[];
  }

  /** Returns the parts up to and including the first part that cannot be empty. */
  leading(parts: readonly Term[]): readonly Term[] {
    return parts.slice(0, parts.findIndex((part) => this.lengthOf(part) > 0) + 1 || parts.length);
  }

  /** Returns the tokens that `parts` can start with. */
  first(parts: readonly Term[]): Token[] {
    return this.leading(parts).flatMap((part) => {
      if (!this.firsts.has(part)) {
        const all = closureOf([part], (term) =>
          this.productionsOf(term).flatMap((each) => this.leading(each.parts)),
        );
        this.firsts.set(part, new Set([...all].filter((term) => !this.isRule(term)) as Token[]));
      }
      return [...this.firsts.get(part)!];
    });
  }

  /** Returns `parts` and every term inside them. The search looks inside only the rules that `shouldEnter` accepts. */
  within(parts: Iterable<Term>, shouldEnter: (rule: Term) => boolean = () => true): Set<Term> {
    return closureOf(parts, (term) =>
      shouldEnter(term) ? this.productionsOf(term).flatMap((each) => each.parts) : [],
    );
  }
}

const cache = new WeakMap<Grammar, Terms>();

export function termsOf(grammar: Grammar): Terms {
  if (!cache.has(grammar)) cache.set(grammar, new Terms(grammar));
  return cache.get(grammar)!;
}

// Reads the derivation of a text, to find the written alternatives that the text uses.

import type { Derivation } from "../../../core/automaton/derivation.js";
import type { Grammar } from "../../../core/automaton/grammar.js";
import type { ParseTrace } from "../../../core/automaton/lezer/trace.js";
import type { ActionMap, State } from "../../../core/automaton/tables.js";
import { numberedProduction, productionKey } from "../source-map.js";
import type { WrittenGrammar } from "../written-grammar.js";
import type { WrittenAlternative } from "./alternatives.js";
import { RuleUses } from "./rule-uses.js";
import type { RuleUse, UsedProduction } from "./rule-uses.js";

export class TraceReader {
  readonly roots: RuleUses["roots"];
  /** The states that have the same skip set share one map of skip actions. */
  private readonly skipSets = new Map<ActionMap, RuleUse | undefined>();

  constructor(
    private readonly grammar: Grammar,
    written: WrittenGrammar,
  ) {
    this.roots = new RuleUses(written).roots;
    const skipRules = new Map(
      written.productions.map((each) => [productionKey(numberedProduction(each)), each.skip.id]),
    );
    // In the middle of a production, the parser skips what that production skips.
    grammar.automaton.rows.forEach(({ skips }, state) => {
      if (!skips.size || this.skipSets.has(skips)) return;
      const item = grammar.items.of(state).find(({ dot, parts }) => dot === 0 || dot < parts.length);
      if (item) this.skipSets.set(skips, this.roots.get(skipRules.get(productionKey(item))!));
    });
  }

  /** Returns the skip set of a state, if it skips anything. */
  skipSetOf(state: State): RuleUse | undefined {
    return this.skipSets.get(this.grammar.automaton.rows[state].skips);
  }

  /** Visits each rule of a derivation, and each skipped token, with its production and the derivations of its parts. */
  eachProduction(
    { root, skipped }: ParseTrace,
    visit: (used: UsedProduction, parts: readonly Derivation[], whole: Derivation) => void,
  ): void {
    const pending = [root];
    const uses = [this.roots.get(root.term)];
    for (const each of skipped) {
      pending.push(each);
      uses.push(each.children ? this.roots.get(each.term) : this.skipSetOf(each.state!));
    }
    for (let whole; (whole = pending.pop());) {
      const parts = whole.children ?? [whole];
      // Where precedence has removed a goto, Lezer can reduce parts that are no production. Those cover nothing.
      const used = uses.pop()?.find(parts);
      if (!used) continue;
      visit(used, parts, whole);
      for (let i = 0; i < parts.length; i++) {
        if (!parts[i].children) continue;
        pending.push(parts[i]);
        uses.push(used.parts[i].use);
      }
    }
  }

  alternativesIn(text: string, trace: ParseTrace): Set<WrittenAlternative> {
    const found = new Set<WrittenAlternative>();
    const productions = new Set<UsedProduction>();
    this.eachProduction(trace, (used, parts) => {
      productions.add(used);
      for (let i = 0; i < parts.length; i++) {
        const keyword = used.parts[i].keywords?.get(text.slice(parts[i].from, parts[i].to));
        if (keyword) found.add(keyword);
      }
    });
    for (const { alternatives } of productions) for (const each of alternatives) found.add(each);
    return found;
  }
}

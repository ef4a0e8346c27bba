// Wraps the generator's front end, so that it fills in the `Origins` of a grammar while it makes the productions.

import { watchFrontEnd } from "../../tables/front-end.js";
import type { GeneratorTerm } from "../../tables/generator.js";
import type { GrammarExpression, WideBuilder, WideStages } from "./generator.js";
import type { Origins } from "./origins.js";
import { watchSpans } from "./spans.js";

type BuilderClass = new (text: string, options: { warn(message: string): void }) => WideBuilder;

/**
 * Returns the builder to use, and the stages to put into the seam. `origins` gives the record of the grammar that is
 * being built.
 */
export function watchOrigins(
  plain: WideStages,
  origins: () => Origins,
): { Watched: BuilderClass; stages: WideStages } {
  const frontEnd = watchFrontEnd(plain, () => origins().outline);
  /**
   * The expression that was expanded last. The generator defines a rule right after it has expanded the rule's body.
   */
  let expanded: GrammarExpression;

  class Watched extends (frontEnd.Builder as BuilderClass) {
    override normalizeExpr(expression: GrammarExpression): ReturnType<WideBuilder["normalizeExpr"]> {
      const choices = super.normalizeExpr(expression);
      const token = !expression.exprs && !expression.kind && choices[0].terms[0];
      const { tokenUses } = origins();
      if (token && token.terminal && !tokenUses.get(token)?.push(expression))
        tokenUses.set(token, [expression]);
      expanded = expression;
      return choices;
    }

    override defineRule(rule: GeneratorTerm, choices: readonly unknown[]): void {
      if (choices.length) origins().bodies.set(rule, expanded);
      super.defineRule(rule, choices);
    }
  }

  const stages: WideStages = {
    ...plain,
    ...watchSpans(plain, () => origins().spans),
    Rule: frontEnd.Rule,
    mergeRules(productions) {
      const merged = plain.mergeRules(productions);
      origins().noteMerging(productions, merged);
      return merged;
    },
  };
  return { Watched, stages };
}

// Lists the expressions that define a token.

import { closureOf } from "../../../core/automaton/terms.js";
import type { Term } from "../../tables/generator.js";
import type { Expression } from "../source/generator.js";
import type { Study } from "../study.js";

const childrenOf = ({ expr, exprs, args }: Expression): readonly Expression[] =>
  expr ? [expr] : (exprs ?? args ?? []);

/** Returns an expression and all the expressions inside it. */
export const partsOf = (expression: Expression): Expression[] => [...closureOf([expression], childrenOf)];

/** Returns all the expressions that make up a token, including those of the token rules that it uses. */
export function expressionsOf({ catalogue, origins }: Study, token: Term): Expression[] {
  const rules = catalogue.tokenizers.flatMap(({ block }) => block.rules);
  const bodiesOf = ({ id }: Expression): Expression[] =>
    rules.flatMap((rule) => (rule.id.name === id?.name ? rule.expr : []));
  return [...closureOf(origins.tokenUses.get(token) ?? [], (own) => [...childrenOf(own), ...bodiesOf(own)])];
}

// Follows the parameters of templates. The generator copies a template's body and puts the arguments into the copy.
// Coverage keeps the body as it is written, with a scope beside it, so that all uses share the template's alternatives.

import type { Definition, GrammarExpression } from "../../conflicts/source/generator.js";

/** The argument for each parameter, by the parameter's name. */
export type TemplateScope = ReadonlyMap<string, ScopedExpression>;

export interface ScopedExpression {
  readonly expression: GrammarExpression;
  readonly scope: TemplateScope;
}

export const NO_PARAMETERS: TemplateScope = new Map();

/** If the expression is a parameter, returns its argument. Otherwise it returns the expression itself. */
export function resolved(expression: GrammarExpression, scope: TemplateScope): ScopedExpression {
  const argument = expression.args?.length === 0 ? scope.get(expression.id!.name) : undefined;
  return argument ?? { expression, scope };
}

/** Returns the body of `definition`, with the arguments of the name that refers to it. */
export function bodyFor({ expression, scope }: ScopedExpression, definition: Definition): ScopedExpression {
  const pairs = definition.params.map(({ name }, i) => [name, resolved(expression.args![i], scope)] as const);
  return { expression: definition.expr, scope: new Map(pairs) };
}

function operandsOf({ exprs, args, expr, rule, token, content }: GrammarExpression): GrammarExpression[] {
  return [...(exprs ?? args ?? []), expr, rule?.expr, token, content].filter((operand) => !!operand);
}

/** Two expressions have the same key if they, and the arguments that they use, are written in the same places. */
export function placesKey(written: GrammarExpression, outer: TemplateScope): string {
  const { expression, scope } = resolved(written, outer);
  const operands = operandsOf(expression).map((operand) => placesKey(operand, scope));
  return `${expression.start}(${operands.join()})`;
}

/** Returns the text of a keyword in a `@specialize`, which is a string or a sequence of strings. */
export function keywordTextOf(written: GrammarExpression, outer: TemplateScope): string {
  const { expression, scope } = resolved(written, outer);
  return expression.value ?? expression.exprs!.map((part) => keywordTextOf(part, scope)).join("");
}

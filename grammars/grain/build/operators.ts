// Groups a flat chain of binary operators by their precedence.

import type { BinaryOperator, Expression } from "../ast/index.js";
import type { Mark } from "./parts.js";

/** From loosest to tightest. All group to the left. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!=", "is", "isnt"],
  ["<", "<=", ">", ">=", ">>", ">>>"],
  ["<<"],
  ["+", "-", "++"],
  ["*", "/", "%"],
];
const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])),
);

/** In `chain`, operands and operators take turns. */
export function groupOperators(chain: readonly (Expression | Mark)[]): Expression {
  const waiting: { left: Expression; operator: BinaryOperator; level: number }[] = [];
  let right = chain[0] as Expression;
  for (let i = 1; ; i += 2) {
    const next = i < chain.length ? ((chain[i] as Mark).text as BinaryOperator) : null;
    const level = next ? LEVEL_OF.get(next)! : -1;
    while (waiting.length && waiting.at(-1)!.level >= level) {
      const { left, operator } = waiting.pop()!;
      right = { kind: "Binary", from: left.from, to: right.to, operator, left, right };
    }
    if (!next) return right;
    waiting.push({ left: right, operator: next, level });
    right = chain[i + 1] as Expression;
  }
}

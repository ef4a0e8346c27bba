// The grammar parses binary operators as a flat chain. This file groups such a chain into a tree, by precedence.

import type { BinaryOperator, Expression } from "../ast/index.js";
import type { TextPart } from "./parts.js";

/** The precedence levels, from the loosest to the tightest. All operators associate to the left. */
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

/** Builds the tree for a chain in which operands and operators alternate. */
export function groupOperators(chain: readonly (Expression | TextPart)[]): Expression {
  const waiting: { left: Expression; operator: BinaryOperator; level: number }[] = [];
  let right = chain[0] as Expression;
  for (let i = 1; ; i += 2) {
    const next = i < chain.length ? ((chain[i] as TextPart).text as BinaryOperator) : null;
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

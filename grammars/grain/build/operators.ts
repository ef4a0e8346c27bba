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

/** Operands and operators in turn. */
type Chain = readonly (Expression | TextPart)[];

function operatorAt(chain: Chain, index: number): BinaryOperator {
  return (chain[index] as TextPart).text as BinaryOperator;
}

function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { kind: "Binary", from: left.from, to: right.to, operator, left, right };
}

export function groupOperators(chain: Chain): Expression {
  // Most chains have only one operator, and need no stack.
  if (chain.length === 3) return binary(chain[0] as Expression, operatorAt(chain, 1), chain[2] as Expression);
  const waiting: { left: Expression; operator: BinaryOperator; level: number }[] = [];
  let right = chain[0] as Expression;
  for (let i = 1; ; i += 2) {
    const next = i < chain.length ? operatorAt(chain, i) : null;
    const level = next ? LEVEL_OF.get(next)! : -1;
    while (waiting.length && waiting.at(-1)!.level >= level) {
      const { left, operator } = waiting.pop()!;
      right = binary(left, operator, right);
    }
    if (!next) return right;
    waiting.push({ left: right, operator: next, level });
    right = chain[i + 1] as Expression;
  }
}

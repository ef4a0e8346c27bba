// Records where each expression of a grammar starts and ends. The generator keeps only the start, so this file wraps
// the generator's functions that parse expressions.

import type { GrammarSpan } from "../problem.js";
import type { ExpressionParsers, GrammarExpression, Input, WideStages } from "./generator.js";

/**
 * Identifies an expression by its kind and its start. The object itself would not do, because the generator copies a
 * template's expressions for each use.
 */
function keyOf(expression: GrammarExpression): string {
  return `${expression.constructor.name} ${expression.start} ${expression.kind ?? expression.exprs?.length}`;
}

export class Spans {
  /** The names of the precedences that some `!` marker uses. */
  readonly usedPrecedences = new Set<string>();
  private readonly bare = new Map<string, GrammarSpan>();
  private readonly elements = new Map<string, readonly GrammarSpan[]>();
  /** For each sequence that is being parsed, the spans of its elements so far. */
  private readonly open: GrammarSpan[][] = [];

  /** Returns the span of an expression, without any parentheses around it. */
  of(expression: GrammarExpression): GrammarSpan {
    return this.bare.get(keyOf(expression)) ?? { from: expression.start, to: expression.start + 1 };
  }

  /**
   * Returns the spans of a sequence's elements as they are written: with parentheses, and with a template's parameters
   * in the place of its arguments.
   */
  elementsOf(sequence: GrammarExpression): readonly GrammarSpan[] {
    return this.elements.get(keyOf(sequence)) ?? [];
  }

  /** Runs one of the generator's parsing functions, and records the span of its result. */
  watch(parser: keyof ExpressionParsers, parse: () => [GrammarExpression, GrammarSpan]): GrammarExpression {
    if (parser === "parseExprSequence") this.open.push([]);
    const [expression, span] = parse();
    const elements = parser === "parseExprSequence" ? this.open.pop()! : [];
    if (parser === "parseExprSuffix") this.open.at(-1)?.push(span);
    const key = keyOf(expression);
    if (this.bare.has(key)) return expression;
    this.bare.set(key, span);
    if (!expression.markers) return expression;
    this.elements.set(key, elements);
    for (const { id, type } of expression.markers.flat())
      if (type === "prec") this.usedPrecedences.add(id.name);
    return expression;
  }
}

/** Returns wrappers for the generator's parsing functions. `spans` gives the record for the grammar being built. */
export function watchSpans(
  plain: WideStages,
  spans: () => Spans,
): ExpressionParsers & Pick<WideStages, "Input"> {
  let previousEnd = 0;
  const watched = (parser: keyof ExpressionParsers) => (input: Input) =>
    spans().watch(parser, () => {
      const from = input.start;
      return [plain[parser](input), { from, to: Math.max(from, previousEnd) }];
    });
  return {
    Input: class extends plain.Input {
      override next(): void {
        previousEnd = this.end;
        super.next();
      }
    },
    parseExprInner: watched("parseExprInner"),
    parseExprSuffix: watched("parseExprSuffix"),
    parseExprSequence: watched("parseExprSequence"),
    parseExprChoice: watched("parseExprChoice"),
  };
}

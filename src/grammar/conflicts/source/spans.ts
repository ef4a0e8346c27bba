// Where each expression of a grammar starts and ends. The generator keeps only starts, so its parser is watched.

import type { Span } from "../problem.js";
import type { Expression, ExpressionParsers, Input, WideStages } from "./generator.js";

/** A template's expressions are copied for each use, so they are known by what they are and where they start. */
function keyOf(expression: Expression): string {
  return `${expression.constructor.name} ${expression.start} ${expression.kind ?? expression.exprs?.length}`;
}

export class Spans {
  /** Each `!` mark's name. */
  readonly usedPrecedences = new Set<string>();
  private readonly bare = new Map<string, Span>();
  private readonly elements = new Map<string, readonly Span[]>();
  /** The elements so far of each sequence that is being read. */
  private readonly open: Span[][] = [];

  /** Without any parentheses around it. */
  of(expression: Expression): Span {
    return this.bare.get(keyOf(expression)) ?? { from: expression.start, to: expression.start + 1 };
  }

  /** The elements of a sequence as they are written: with their parentheses, and with parameters for arguments. */
  elementsOf(sequence: Expression): readonly Span[] {
    return this.elements.get(keyOf(sequence)) ?? [];
  }

  watch(parser: keyof ExpressionParsers, parse: () => [Expression, Span]): Expression {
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

/** `spans` gives those of the grammar at hand. */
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

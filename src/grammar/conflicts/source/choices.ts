// Finds the text of one production in the grammar. The generator multiplies out each `?`, `*` and `|` of a rule, so
// `a? b` becomes the two productions `b` and `a b`. This file counts the productions of an expression in the
// generator's order, and so gets from a production's number back to the expressions that it consists of.
//
// An *element* is one member of a sequence as it is written. An *atom* is an expression that becomes one part of a
// production: a name, a string or a repeat.

import type { GrammarSpan } from "../problem.js";
import type { GrammarExpression } from "./generator.js";
import type { Spans } from "./spans.js";

/** A part of a production, as the author wrote it. */
export interface WrittenPart {
  /** The atom. For a repeat, it includes the `*` or `+`. */
  readonly expression: GrammarExpression;
  readonly span: GrammarSpan;
  /**
   * The element of the alternative that comes right after the previous part. A marker for this part can go before that
   * element. For `args` in `callee "?."? args`, it is `"?."?`.
   *
   * It is null if the part is not the first of its element, or if a marker there could also stand at the end of a
   * production. So it is null for `"else"` in `"if" a ("else" b)?`.
   */
  readonly gap: GrammarSpan | null;
}

/** A production, as the author wrote it. */
export interface WrittenProduction {
  /** The alternative that the production comes from: the text between two `|` of the rule. */
  readonly alternative: GrammarSpan;
  readonly uses: readonly WrittenPart[];
}

/** Counts the productions that the generator makes from an expression. */
function countOf({ kind, expr, exprs, markers }: GrammarExpression): number {
  if (kind) return kind === "?" ? 1 + countOf(expr!) : kind === "*" ? 2 : 1;
  if (markers) return exprs!.reduce((product, part) => product * countOf(part), 1);
  return exprs ? exprs.reduce((sum, choice) => sum + countOf(choice), 0) : 1;
}

function canBeLeftOut({ kind, exprs, markers }: GrammarExpression): boolean {
  if (kind) return kind !== "+";
  return markers ? exprs!.every(canBeLeftOut) : !!exprs?.some(canBeLeftOut);
}

/** Returns the alternative that has the production number `index`, and the production's number in that alternative. */
function alternativeAt(expression: GrammarExpression, index: number): [GrammarExpression, number] {
  if (expression.markers || !expression.exprs) return [expression, index];
  let at = 0;
  while (index >= countOf(expression.exprs[at])) index -= countOf(expression.exprs[at++]);
  return alternativeAt(expression.exprs[at], index);
}

/** Returns the atoms of each element, for the production number `index`. The last element's choice changes fastest. */
function sequenceAt(elements: readonly GrammarExpression[], index: number): GrammarExpression[][] {
  const atoms = elements.toReversed().map((element) => {
    const count = countOf(element);
    const choice = index % count;
    index = (index - choice) / count;
    return atomsAt(element, choice);
  });
  return atoms.reverse();
}

function atomsAt(whole: GrammarExpression, number: number): GrammarExpression[] {
  const [expression, index] = alternativeAt(whole, number);
  const { kind, expr, exprs } = expression;
  if (exprs) return sequenceAt(exprs, index).flat();
  if (kind && kind !== "+" && index === 0) return [];
  return kind === "?" ? atomsAt(expr!, index - 1) : [expression];
}

/** Finds the text of the production with this `number`, among the productions of a rule's `body`. */
export function writtenAt(spans: Spans, body: GrammarExpression, number: number): WrittenProduction {
  const [expression, index] = alternativeAt(body, number);
  const alternative = spans.of(expression);
  const [elements, elementSpans] = expression.exprs
    ? [expression.exprs, spans.elementsOf(expression)]
    : [[expression], [alternative]];
  const lastSure = elements.findLastIndex((element) => !canBeLeftOut(element));
  let next = 0;
  const uses = sequenceAt(elements, index).flatMap((atoms, at) => {
    const gap = next <= lastSure ? elementSpans[next] : null;
    if (atoms.length) next = at + 1;
    return atoms.map((atom, i) => ({ expression: atom, span: spans.of(atom), gap: i ? null : gap }));
  });
  return { alternative, uses };
}

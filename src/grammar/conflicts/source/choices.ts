// The generator multiplies out each `?`, `*` and `|` of a rule into productions. This finds the words of one of
// them again, from its number, in the generator's order.

import type { Span } from "../problem.js";
import type { Expression } from "./generator.js";
import type { Spans } from "./spans.js";

/** A part of a production, as the author wrote it. */
export interface Use {
  /** An atom, or a repeat with its suffix. */
  readonly expression: Expression;
  readonly span: Span;
  /**
   * The element of the alternative that comes right after the previous part, if a mark before it cannot also be at the
   * production's end. For `args` in `callee "?."? args` that is `"?."?`. In `"if" a ("else" b)?`, `"else"` has none.
   */
  readonly gap: Span | null;
}

export interface Written {
  /** What stands between two `|` of the rule. */
  readonly alternative: Span;
  readonly uses: readonly Use[];
}

function countOf({ kind, expr, exprs, markers }: Expression): number {
  if (kind) return kind === "?" ? 1 + countOf(expr!) : kind === "*" ? 2 : 1;
  if (markers) return exprs!.reduce((product, part) => product * countOf(part), 1);
  return exprs ? exprs.reduce((sum, choice) => sum + countOf(choice), 0) : 1;
}

function canBeLeftOut({ kind, exprs, markers }: Expression): boolean {
  if (kind) return kind !== "+";
  return markers ? exprs!.every(canBeLeftOut) : !!exprs?.some(canBeLeftOut);
}

/** The alternative with production `index`, and its number there. */
function alternativeAt(expression: Expression, index: number): [Expression, number] {
  if (expression.markers || !expression.exprs) return [expression, index];
  let at = 0;
  while (index >= countOf(expression.exprs[at])) index -= countOf(expression.exprs[at++]);
  return alternativeAt(expression.exprs[at], index);
}

/** The atoms of each element. The last element's choice changes fastest. */
function sequenceAt(elements: readonly Expression[], index: number): Expression[][] {
  const atoms = elements.toReversed().map((element) => {
    const count = countOf(element);
    const own = index % count;
    index = (index - own) / count;
    return atomsAt(element, own);
  });
  return atoms.reverse();
}

function atomsAt(whole: Expression, number: number): Expression[] {
  const [expression, index] = alternativeAt(whole, number);
  const { kind, expr, exprs } = expression;
  if (exprs) return sequenceAt(exprs, index).flat();
  if (kind && kind !== "+" && index === 0) return [];
  return kind === "?" ? atomsAt(expr!, index - 1) : [expression];
}

export function writtenAt(spans: Spans, body: Expression, number: number): Written {
  const [expression, index] = alternativeAt(body, number);
  const alternative = spans.of(expression);
  const [elements, places] = expression.exprs
    ? [expression.exprs, spans.elementsOf(expression)]
    : [[expression], [alternative]];
  const lastSure = elements.findLastIndex((element) => !canBeLeftOut(element));
  let next = 0;
  const uses = sequenceAt(elements, index).flatMap((atoms, at) => {
    const gap = next <= lastSure ? places[next] : null;
    if (atoms.length) next = at + 1;
    return atoms.map((atom, i) => ({ expression: atom, span: spans.of(atom), gap: i ? null : gap }));
  });
  return { alternative, uses };
}

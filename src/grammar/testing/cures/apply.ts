// Applies a grammar's cures to its text, as `check-grammar --fix` does.

import type { GrammarCheckReport, GrammarCure, GrammarFix } from "../../conflicts/problem.js";

interface AppliedCure {
  readonly cure: GrammarCure;
  /** The cure that is listed next for the same problem, if there is one. */
  readonly next?: GrammarCure;
}

export interface CuredGrammar {
  readonly text: string;
  /** The problems and warnings that are left in `text`. */
  readonly report: GrammarCheckReport;
  readonly applied: readonly AppliedCure[];
  readonly withheld: GrammarFix["withheld"];
}

/** Checks a text of the grammar. With `fixes`, the report has a `fix`. */
type CheckWithFix = (text: string, fixes: boolean) => Promise<GrammarCheckReport>;

function findCure({ problems }: GrammarCheckReport, label: string): AppliedCure {
  const { cures } = problems.find(({ cures }) => cures.some((cure) => cure.label === label))!;
  const index = cures.findIndex((cure) => cure.label === label);
  return { cure: cures[index], next: cures[index + 1] };
}

/**
 * A problem that had no cure may have one once the others are gone, so there can be several rounds. A cure adds no
 * problem, so the rounds come to an end.
 */
export async function applyCures(original: string, check: CheckWithFix): Promise<CuredGrammar> {
  const applied: AppliedCure[] = [];
  let withheld: GrammarFix["withheld"] = [];
  let text = original;
  let report = await check(text, true);
  // After a cure is withheld there is no further round, since that might change the same problem in another way.
  while (report.fix) {
    const { fix } = report;
    for (const label of fix.applied) applied.push(findCure(report, label));
    withheld = fix.withheld;
    if (!fix.applied.length) break;
    text = fix.text;
    report = await check(text, !withheld.length);
  }
  return { text, report, applied, withheld };
}

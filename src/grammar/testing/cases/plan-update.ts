// Decides what `--update` does with one case of a file, which may turn out to be several cases without arrows.

import { catchUserError, UserError } from "../../../core/text/user-error.js";
import type { TreeCase } from "./case-file.js";
import { casePasses } from "./judge.js";
import type { CaseJudge } from "./judge.js";
import { separateCases } from "./missing-arrows.js";
import { recordCase } from "./record.js";
import type { Recording } from "./record.js";

export interface PlannedTree {
  readonly treeCase: TreeCase;
  readonly recording: Recording;
}

function casesIn(judge: CaseJudge, treeCase: TreeCase): TreeCase[] {
  const cases = catchUserError(() => separateCases(judge, treeCase));
  // After an error, the case stays whole. Recording it meets the same error, and reports it.
  return !cases || cases instanceof UserError ? [treeCase] : cases;
}

/**
 * Returns the trees to write, in the order of the file. A case that passes needs none. If one tree is not written, the
 * later ones must not be written either, because a case that stays without its arrow would take the next tree.
 */
export function planUpdate(judge: CaseJudge, whole: TreeCase): PlannedTree[] {
  if (casePasses(judge, whole)) return [];
  return casesIn(judge, whole)
    .filter((treeCase) => !casePasses(judge, treeCase))
    .map((treeCase) => ({ treeCase, recording: recordCase(judge, treeCase) }));
}

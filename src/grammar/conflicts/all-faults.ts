// Runs all the checks on a draft grammar, and collects their faults as errors and warnings.

import { conflictFaultsOf } from "./conflicts.js";
import { deadRulesOf } from "./dead-rules.js";
import { actionConflictsOf } from "./action-conflicts.js";
import type { GrammarFault } from "./fault.js";
import { inGeneratorWords, withoutPosition } from "./generator-words.js";
import { skipClashesOf } from "./skips.js";
import type { GrammarAnalysis } from "./analysis.js";
import { hiddenTokensOf } from "./tokens/hidden-warnings.js";
import { tokenFaultsOf } from "./tokens/overlaps.js";

export const faultKeysOf = (faults: readonly GrammarFault[]): string[] => faults.flatMap(({ keys }) => keys);

export function errorsOf(analysis: GrammarAnalysis): GrammarFault[] {
  return [...skipClashesOf(analysis), ...conflictFaultsOf(analysis), ...tokenFaultsOf(analysis)];
}

/** Returns the keys of the faults that `errorsOf` finds, without the work of grouping conflicts by cause. */
export function errorKeysOf(analysis: GrammarAnalysis): string[] {
  const conflicts = actionConflictsOf(analysis.draft.automaton).map(({ key }) => key);
  return [...conflicts, ...faultKeysOf([...skipClashesOf(analysis), ...tokenFaultsOf(analysis)])];
}

export function warningsOf(analysis: GrammarAnalysis): GrammarFault[] {
  const { text, warnings } = analysis.draft;
  const generators = warnings.map((warning) => ({
    isWarning: true,
    keys: [withoutPosition(warning)],
    explain: () => ({ problem: inGeneratorWords(text, warning), candidates: [] }),
  }));
  return [...generators, ...hiddenTokensOf(analysis), ...deadRulesOf(analysis)];
}

// Runs all the checks on a draft grammar, and collects their faults as errors and warnings.

import { conflictFaultsOf } from "./conflicts.js";
import { deadRulesOf } from "./dead-rules.js";
import { disputesOf } from "./disputes.js";
import type { GrammarFault } from "./fault.js";
import { inGeneratorWords, withoutPosition } from "./generator-words.js";
import { skipClashesOf } from "./skips.js";
import type { Study } from "./study.js";
import { hiddenTokensOf } from "./tokens/hidden-warnings.js";
import { tokenFaultsOf } from "./tokens/overlaps.js";

export const faultKeysOf = (faults: readonly GrammarFault[]): string[] => faults.flatMap(({ keys }) => keys);

export function errorsOf(analysis: Study): GrammarFault[] {
  return [...skipClashesOf(analysis), ...conflictFaultsOf(analysis), ...tokenFaultsOf(analysis)];
}

/** Returns the keys of the faults that `errorsOf` finds, without the work of grouping conflicts by cause. */
export function errorKeysOf(analysis: Study): string[] {
  const conflicts = disputesOf(analysis.draft.automaton).map(({ key }) => key);
  return [...conflicts, ...faultKeysOf([...skipClashesOf(analysis), ...tokenFaultsOf(analysis)])];
}

export function warningsOf(analysis: Study): GrammarFault[] {
  const { text, warnings } = analysis.draft;
  const generators = warnings.map((warning) => ({
    isWarning: true,
    keys: [withoutPosition(warning)],
    explain: () => ({ problem: inGeneratorWords(text, warning), candidates: [] }),
  }));
  return [...generators, ...hiddenTokensOf(analysis), ...deadRulesOf(analysis)];
}

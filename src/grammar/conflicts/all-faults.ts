// Runs all the checks on a draft grammar, and collects their faults as errors and warnings.

import { conflictsOf } from "./conflicts.js";
import { deadRulesOf } from "./dead-rules.js";
import { disputesOf } from "./disputes.js";
import type { Fault } from "./fault.js";
import { inGeneratorWords, withoutPosition } from "./generator-words.js";
import { skipClashesOf } from "./skips.js";
import type { Study } from "./study.js";
import { hiddenTokensOf } from "./tokens/hidden-warnings.js";
import { tokenFaultsOf } from "./tokens/overlaps.js";

export const keysOf = (faults: readonly Fault[]): string[] => faults.flatMap(({ keys }) => keys);

export function errorsOf(study: Study): Fault[] {
  return [...skipClashesOf(study), ...conflictsOf(study), ...tokenFaultsOf(study)];
}

/** Returns the keys of the faults that `errorsOf` finds, without the work of grouping conflicts by cause. */
export function errorKeysOf(study: Study): string[] {
  const conflicts = disputesOf(study.draft.automaton).map(({ key }) => key);
  return [...conflicts, ...keysOf([...skipClashesOf(study), ...tokenFaultsOf(study)])];
}

export function warningsOf(study: Study): Fault[] {
  const { text, warnings } = study.draft;
  const generators = warnings.map((warning) => ({
    isWarning: true,
    keys: [withoutPosition(warning)],
    explain: () => ({ problem: inGeneratorWords(text, warning), plans: [] }),
  }));
  return [...generators, ...hiddenTokensOf(study), ...deadRulesOf(study)];
}

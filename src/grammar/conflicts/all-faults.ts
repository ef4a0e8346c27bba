// Runs all the checks on a draft grammar: a grammar that has been built in spite of its conflicts and other errors.
//
// Each check finds faults, which are errors or warnings. A fault is cheap to find. Only its `explain` method makes the
// problem that the author sees, and the candidate cures: changes to the grammar that may remove the fault.

import { conflictFaultsOf } from "./conflicts.js";
import { deadRulesOf } from "./dead-rules.js";
import { earlyEndsOf } from "./early-ends.js";
import { actionConflictsOf } from "./action-conflicts.js";
import type { GrammarFault } from "./fault.js";
import { inGeneratorWords, withoutPosition } from "./generator-words.js";
import { skipClashesOf } from "./skips.js";
import { once } from "./analysis.js";
import type { GrammarAnalysis } from "./analysis.js";
import { escapeWarningsOf } from "./tokens/escape-warnings.js";
import { hiddenTokensOf } from "./tokens/hidden-warnings.js";
import { skippedLocalTokensOf } from "./tokens/local-tokens.js";
import { tokenFaultsOf } from "./tokens/overlaps.js";
import { splitWarningsOf } from "./tokens/split-warnings.js";

/**
 * Returns the keys of the faults. A key identifies a part of a fault, and stays the same when the grammar is edited. So
 * the keys before and after a change show which faults the change has removed or added.
 */
export const faultKeysOf = (faults: readonly GrammarFault[]): string[] => faults.flatMap(({ keys }) => keys);

export function errorsOf(analysis: GrammarAnalysis): GrammarFault[] {
  return [...skipClashesOf(analysis), ...conflictFaultsOf(analysis), ...tokenFaultsOf(analysis)];
}

/** Returns the keys of the faults that `errorsOf` finds, without the work of grouping conflicts by cause. */
export function errorKeysOf(analysis: GrammarAnalysis): string[] {
  const conflicts = actionConflictsOf(analysis.draft.automaton).map(({ key }) => key);
  return [...conflicts, ...faultKeysOf([...skipClashesOf(analysis), ...tokenFaultsOf(analysis)])];
}

/**
 * Lets these warnings propose cures only if the grammar has no errors. The number of rebuilds is limited, and many
 * warnings would otherwise use up the rebuilds that the errors need.
 */
function curedAfterErrors(warnings: readonly GrammarFault[], hasErrors: () => boolean): GrammarFault[] {
  return warnings.map((warning) => ({
    ...warning,
    explain(taken) {
      const explained = warning.explain(taken);
      return hasErrors() ? { problem: explained.problem, candidates: [] } : explained;
    },
  }));
}

function generatorWarningsOf({ draft: { text, warnings } }: GrammarAnalysis): GrammarFault[] {
  return warnings.map((warning) => ({
    isWarning: true,
    keys: [withoutPosition(warning)],
    // We propose no cure for a warning of Lezer's generator.
    explain: () => ({ problem: inGeneratorWords(text, warning), candidates: [] }),
  }));
}

export function warningsOf(analysis: GrammarAnalysis): GrammarFault[] {
  const hasErrors = once(() => errorKeysOf(analysis).length > 0);
  return [
    ...generatorWarningsOf(analysis),
    ...hiddenTokensOf(analysis),
    ...curedAfterErrors([...splitWarningsOf(analysis), ...escapeWarningsOf(analysis)], hasErrors),
    ...skippedLocalTokensOf(analysis),
    ...deadRulesOf(analysis),
    ...earlyEndsOf(analysis, hasErrors),
  ];
}

/** Returns the keys of the faults that `warningsOf` finds. It skips the checks whose faults have no keys. */
export function warningKeysOf(analysis: GrammarAnalysis): string[] {
  return faultKeysOf([
    ...generatorWarningsOf(analysis),
    ...hiddenTokensOf(analysis),
    ...skippedLocalTokensOf(analysis),
    ...deadRulesOf(analysis),
  ]);
}

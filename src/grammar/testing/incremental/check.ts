// Checks that an incremental parse gives the same tree as a fresh one. It searches for edits after which the trees
// differ, groups those edits by their cause, and shrinks one edit of each group.

import { groupBy, preferring } from "../../../core/text/groups.js";
import { UserError } from "../../../core/text/user-error.js";
import { seededRandom } from "../../../messages/error-states/mutate.js";
import type { Finding } from "../finding.js";
import { shrinkEdit } from "../shrink/shrink.js";
import { shrinkText } from "../shrink/shrink-text.js";
import type { TestedGrammar, ValidText } from "../tested-grammar.js";
import { blamesTracker } from "./cause-words.js";
import { findCause } from "./causes.js";
import { reusingParser } from "./reparse.js";
import { crashFinding, reparseFinding } from "./report.js";
import type { WrongReparse } from "./report.js";
import { editOf, EditSearch } from "./search.js";
import type { EditTrial } from "./search.js";

/** This many edits take one or two seconds. */
const DEFAULT_EDIT_COUNT = 1000;

interface IncrementalOptions {
  readonly seed: number;
  /** How many edits are made. Each edit is also undone. */
  readonly count?: number;
}

/** What went wrong in a trial. Trials with the same `group` are reported together. */
interface TrialFault {
  readonly trial: EditTrial;
  readonly group: string;
  /** A string is the reason why a parse failed. */
  readonly wrong: WrongReparse | string;
}

function faultOf(trial: EditTrial): TrialFault | null {
  const { parser } = trial;
  const edit = editOf(trial);
  try {
    const found = findCause(reusingParser(parser), edit);
    if (!found) return null;
    const { cause } = found;
    const code = "code" in cause && !blamesTracker(cause) ? cause.code : null;
    return { trial, group: JSON.stringify([cause.kind, code]), wrong: { parser, edit, ...found } };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { trial, group: "crash", wrong: error.message };
  }
}

/** Shrinks the text around the edit, and then the inserted text. A shorter insertion may allow a shorter text again. */
async function shrinkFault(tested: TestedGrammar, fault: TrialFault): Promise<TrialFault> {
  let smallest = fault;
  function keeps(candidate: Partial<EditTrial>): boolean {
    const other = faultOf({ ...smallest.trial, ...candidate });
    if (other?.group === fault.group) smallest = other;
    return smallest === other;
  }
  const withOwnParser = { ...tested, parser: fault.trial.parser };
  await shrinkEdit(withOwnParser, fault.trial, keeps);
  const { change } = smallest.trial;
  // A fault may show without any change, but such an example would puzzle its reader.
  const isEdit = (insert: string): boolean => insert !== smallest.trial.base.slice(change.from, change.to);
  await shrinkText(change.insert, (insert) => isEdit(insert) && keeps({ change: { ...change, insert } }));
  if (smallest.trial.change !== change) await shrinkEdit(withOwnParser, smallest.trial, keeps);
  return smallest;
}

/** Returns a warning for each cause of wrong incremental trees, with the most frequent cause first. */
export async function checkIncremental(
  tested: TestedGrammar,
  validTexts: readonly ValidText[],
  { seed, count = DEFAULT_EDIT_COUNT }: IncrementalOptions,
): Promise<Finding[]> {
  const search = new EditSearch(tested, seededRandom(seed));
  search.run(validTexts, count);
  const faults = search.suspects.flatMap((trial) => faultOf(trial) ?? []);
  const findings: Finding[] = [];
  for (const group of groupBy(faults, (fault) => fault.group).values()) {
    // The text before an undone edit may be broken, which makes a worse example.
    const plainest = preferring(group, ({ trial }) => !trial.isUndone);
    const [shortest] = plainest.toSorted((a, b) => a.trial.base.length - b.trial.base.length);
    const { trial, wrong } = await shrinkFault(tested, shortest);
    findings.push(
      typeof wrong === "string"
        ? crashFinding(tested, trial.parser, editOf(trial), wrong)
        : reparseFinding(tested, wrong, group.length),
    );
  }
  return findings.sort((a, b) => b.count - a.count);
}

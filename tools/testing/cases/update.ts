// Writes the missing and wrong trees of case files, for `test --update`. Every other byte of a file stays as it is.

import type { Change } from "../../../src/core/text/change.js";
import type { CaseFile, TreeCase } from "../../../src/grammar/testing/cases/case-file.js";
import { caseFinding, formatFindings } from "../../../src/grammar/testing/cases/findings.js";
import { planUpdate } from "../../../src/grammar/testing/cases/plan-update.js";
import type { PlannedTree } from "../../../src/grammar/testing/cases/plan-update.js";
import { treeChange } from "../../../src/grammar/testing/cases/record.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import { replaceText } from "../../files/write.js";
import type { TestedProject } from "../load.js";
import { caseFilter, findingFromError, loadJudge, openCases } from "./open.js";
import type { CaseOptions } from "./run.js";
import { withinTimeLimit } from "./time-limit.js";

interface UpdateCaseOptions extends CaseOptions {
  /** Asks whether to write a tree that has a new error node, or the tree of what may be more than one case. */
  readonly confirm: (question: Finding) => Promise<boolean>;
}

interface CaseUpdates {
  /** The files that were changed, each with the number of its new trees. */
  readonly written: { file: string; count: number }[];
  /** The cases and files that were left alone, because the author said no or because they cannot be updated. */
  readonly declined: Finding[];
}

/** This function is like `applyChanges` for changes that are in order, but copies the text only once. */
function applyInOrder(text: string, changes: readonly Change[]): string {
  const parts = changes.map(({ from, insert }, i) => text.slice(changes[i - 1]?.to ?? 0, from) + insert);
  return parts.join("") + text.slice(changes.at(-1)?.to ?? 0);
}

export async function updateCases(
  tested: TestedProject,
  paths: readonly string[],
  { grep, timeLimit, confirm }: UpdateCaseOptions,
): Promise<CaseUpdates> {
  const isChosen = caseFilter(grep);
  const judge = await loadJudge({ parser: tested.parser, messages: tested.language.messages });
  const { written, declined }: CaseUpdates = { written: [], declined: [] };

  const planOf = (treeCase: TreeCase): PlannedTree[] =>
    withinTimeLimit(
      () => planUpdate(judge, treeCase),
      (failure) => [{ treeCase, recording: { tree: null, failure } }],
      timeLimit,
    );

  async function confirmedChanges(file: CaseFile): Promise<Change[]> {
    const changes: Change[] = [];
    for (const whole of file.cases.filter(isChosen))
      for (const { treeCase, recording } of planOf(whole)) {
        const objection = recording.tree === null ? recording.failure : recording.doubt;
        const finding = objection && caseFinding(file, treeCase, objection);
        if (recording.tree === null || (finding && !(await confirm(finding)))) {
          declined.push(finding!);
          break;
        }
        changes.push(treeChange(file.text, treeCase, recording.tree));
      }
    return changes;
  }

  for (const path of paths) {
    const opened = openCases(path);
    if ("finding" in opened) {
      declined.push(opened.finding);
      continue;
    }
    const { source, file } = opened;
    const changes = await confirmedChanges(file);
    declined.push(...formatFindings(file));
    if (!changes.length) continue;
    try {
      replaceText(path, source, applyInOrder(file.text, changes));
      written.push({ file: path, count: changes.length });
    } catch (error) {
      declined.push(findingFromError(path, error));
    }
  }
  return { written, declined };
}

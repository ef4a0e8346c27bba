// Runs the tree cases for the page. This thread reads the files, and the sandbox judges each case.

import type { CaseFile, TreeCase } from "../../../src/grammar/testing/cases/case-file.js";
import type { CaseFailure } from "../../../src/grammar/testing/cases/failure.js";
import { caseFinding, formatFindings } from "../../../src/grammar/testing/cases/findings.js";
import { BadOptions, optionsOf } from "../../../src/grammar/testing/cases/options.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import { TaskStopped } from "../../code/sandbox.js";
import type { Sandbox } from "../../code/sandbox.js";
import type { Project } from "../../project/project.js";
import { openCases } from "../../testing/cases/open.js";
import { unlessAborted } from "../../threads/latest.js";
import type { CaseReport, FailedCase, TextToParse } from "../api.js";

/** A project with the sandbox that has its code. */
export interface RunnableProject {
  readonly project: Project;
  readonly sandbox: Sandbox;
}

export type CaseRun = Pick<CaseReport, "passed" | "failures" | "obstacle">;

/**
 * Returns the top rule and the dialects of a case without options. They are those of a plain `test GRAMMAR`, so that
 * the `--top` and `--dialect` of `serve` do not change what a case means.
 */
export function caseDefaults({ automaton, analysis }: Project): Omit<TextToParse, "text"> {
  return { top: automaton.tops[0].name, dialect: analysis.dialects?.join(" ") ?? "" };
}

/** The text of a case with bad options can still be loaded. It then has the defaults. */
function inputOf(project: Project, treeCase: TreeCase): TextToParse {
  const input = { ...caseDefaults(project), text: treeCase.input.text };
  try {
    const { top, dialect } = optionsOf(treeCase);
    return { ...input, top: `${top || input.top}`, dialect: `${dialect || input.dialect}` };
  } catch (error) {
    if (error instanceof BadOptions) return input;
    throw error;
  }
}

function failedCaseOf({ place: { file, line }, message, notes }: Finding, input?: TextToParse): FailedCase {
  return { file, line, message, notes, input };
}

/** Runs one case at a time, so that the author's typing waits for one case at most. It throws once `skip` fires. */
export async function runCasesInSandbox(
  { project, sandbox }: RunnableProject,
  paths: readonly string[],
  skip: AbortSignal,
): Promise<CaseRun> {
  const failures: FailedCase[] = [];
  let passed = 0;
  const fail = (file: CaseFile, treeCase: TreeCase, failure: CaseFailure): void =>
    void failures.push(failedCaseOf(caseFinding(file, treeCase, failure), inputOf(project, treeCase)));

  for (const path of paths) {
    const opened = openCases(path);
    if ("finding" in opened) {
      failures.push(failedCaseOf(opened.finding));
      continue;
    }
    const { file } = opened;
    for (const treeCase of file.cases)
      try {
        const run = sandbox.ask({ skip }, "judgeCase", project.compiled, caseDefaults(project), treeCase);
        const failure = await unlessAborted(skip, run);
        if (failure) fail(file, treeCase, failure);
        else passed++;
      } catch (error) {
        if (!(error instanceof TaskStopped)) throw error;
        // A loop in the grammar's code would cost each later case the whole time limit as well.
        fail(file, treeCase, { summary: "could not be run", notes: [{ message: error.message }] });
        return { passed, failures, obstacle: "A case was stopped, so any later cases were not run." };
      }
    failures.push(...formatFindings(file).map((finding) => failedCaseOf(finding)));
  }
  return { passed, failures };
}

// Runs the `@test` lines for the page. A test also fails if the grammar's code throws or takes too long.

import type { Problem } from "../../src/messages/file/problem.js";
import type { Project } from "../project/project.js";
import { TaskStopped } from "../code/sandbox.js";
import type { Sandbox } from "../code/sandbox.js";
import { failureOf, testInputOf } from "../project/tests.js";
import { unlessAborted } from "../threads/latest.js";
import { UserError } from "../user-error.js";

/** Runs one test at a time, so that the author's typing waits for one test at most. It throws once `skip` fires. */
export async function findFailedTests(
  project: Project,
  currentSandbox: () => Sandbox,
  skip: AbortSignal,
): Promise<Problem[]> {
  const { tests } = project.analysis;
  const failed: Problem[] = [];
  for (const test of tests) {
    const fail = (message: string): void =>
      void failed.push({ kind: "test", line: test.line.number, message });
    try {
      const sandbox = currentSandbox();
      const run = sandbox.ask({ skip }, "firstDiagnostics", project.compiled, [testInputOf(project, test)]);
      const [got] = await unlessAborted(skip, run);
      const failure = failureOf(project, test, got);
      if (failure) fail(failure);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // A loop in the grammar's code would cost each later test the whole time limit as well.
      const skipsRest = error instanceof TaskStopped && test !== tests.at(-1);
      fail(
        `This test could not be run. ${error.message}${skipsRest ? " The later tests were not run." : ""}`,
      );
      if (skipsRest) break;
    }
  }
  return failed;
}

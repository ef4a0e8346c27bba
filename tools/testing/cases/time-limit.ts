// Stops the work on a case if the grammar's own code never returns. The watchdog counts the parser's steps, so it
// cannot see a loop inside a tokenizer, such as one that looks for a closing quote beyond the end of the text.

import { createContext, Script } from "node:vm";
import type { CaseFailure } from "../../../src/grammar/testing/cases/failure.js";

/** A case normally takes about a millisecond, so even a very busy machine stays far below this limit. */
const DEFAULT_TIME_LIMIT_MS = 10_000;

let runner: { script: Script; context: { work?: () => unknown } } | undefined;

/** Returns the result of `work`, or that of `onTimeout` if the time runs out. */
export function withinTimeLimit<T>(
  work: () => T,
  onTimeout: (failure: CaseFailure) => T,
  timeLimit = DEFAULT_TIME_LIMIT_MS,
): T {
  runner ??= { script: new Script("work()"), context: createContext() };
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout: timeLimit }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    const message =
      "Look for an endless loop in the grammar's code. At the end of the text, `input.next` stays -1.";
    return onTimeout({ summary: `was stopped after ${timeLimit / 1000} s`, notes: [{ message }] });
  } finally {
    runner.context.work = undefined;
  }
}

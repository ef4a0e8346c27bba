// A thread in which a grammar's code runs. It ends the tasks that take too long.

import type { LoadedGrammar } from "../generator/grammar.js";
import { ParserSource } from "../generator/parser-source.js";
import { UserError } from "../user-error.js";
import { Thread, ThreadEnded } from "../threads/thread.js";
import type { Limits, Task, TaskSet } from "../threads/thread.js";

const LOAD_SECONDS = 20;

/** What its worker gets as `workerData`. */
export type SandboxData = Pick<LoadedGrammar, "grammarPath" | "generated" | "settings">;

/** The part of a loaded grammar that can pass between threads. */
export const dataOf = ({ grammarPath, generated, settings }: SandboxData): SandboxData => ({
  grammarPath,
  generated,
  settings,
});

/** A task took too long or ended its worker, and has no result. */
export class TaskStopped extends UserError {}

/** What can make a parse run on. It names only code that the grammar has, and that runs during a parse. */
function adviceOnSlowParse({ generated }: SandboxData): string {
  const suspects = new ParserSource(generated.parser).externals
    .filter(({ role }) => role === "tokenizer" || role === "specializer" || role === "context")
    .map(({ name, module }) => `${name} from ${module}`);
  const advice = "The text may be too long or too ambiguous. Try a shorter text, or use the parse command.";
  if (!suspects.length) return advice;
  return `${advice} If a short text is stopped too, look for an endless loop in ${suspects.join(", ")}.`;
}

export class Sandbox<Tasks extends TaskSet> extends Thread<Tasks> {
  protected override loading: Task = ["load"];

  constructor(
    script: string,
    private readonly loaded: SandboxData,
    private readonly seconds: number,
    queue?: Promise<unknown>,
  ) {
    super(script, dataOf(loaded), queue);
  }

  protected override send(task: Task, limits: Limits): Promise<unknown> {
    const isLoading = task[0] === "load";
    const seconds = isLoading ? LOAD_SECONDS : (limits.seconds ?? this.seconds);
    const timeout = AbortSignal.timeout(seconds * 1000);
    const stop = limits.stop ? AbortSignal.any([timeout, limits.stop]) : timeout;
    return super.send(task, { stop }).catch((error: unknown) => {
      if (error !== timeout.reason && !(error instanceof ThreadEnded)) throw error;
      const cause =
        error instanceof ThreadEnded ? `failed (${error.reason})` : `did not finish in ${seconds} seconds`;
      throw new TaskStopped(
        isLoading
          ? `Loading the grammar's code ${cause} and was stopped. Check what its modules do when they are imported.`
          : `The parse ${cause} and was stopped. ${adviceOnSlowParse(this.loaded)}`,
      );
    });
  }
}

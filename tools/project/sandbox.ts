// A thread in which a grammar's code runs. It ends the tasks that take too long.

import type { LoadedGrammar } from "../load/grammar.js";
import { UserError } from "../user-error.js";
import { Thread, ThreadEnded } from "./thread.js";
import type { Limits, Task, TaskSet } from "./thread.js";

const LOAD_SECONDS = 20;

/** What its worker gets as `workerData`. */
export type SandboxData = Pick<LoadedGrammar, "grammarPath" | "generated" | "settings">;

/** The part of a loaded grammar that can pass between threads. */
export const dataOf = ({ grammarPath, generated, settings }: SandboxData): SandboxData => ({
  grammarPath,
  generated,
  settings,
});

export class Sandbox<Tasks extends TaskSet> extends Thread<Tasks> {
  protected override loading: Task = ["load"];

  constructor(
    script: string,
    loaded: SandboxData,
    private readonly seconds: number,
    queue?: Promise<unknown>,
  ) {
    super(script, dataOf(loaded), queue);
  }

  protected override send(task: Task, limits: Limits): Promise<unknown> {
    const seconds = task[0] === "load" ? LOAD_SECONDS : (limits.seconds ?? this.seconds);
    const timeout = AbortSignal.timeout(seconds * 1000);
    const stop = limits.stop ? AbortSignal.any([timeout, limits.stop]) : timeout;
    return super.send(task, { stop }).catch((error: unknown) => {
      if (error !== timeout.reason && !(error instanceof ThreadEnded)) throw error;
      const cause =
        error instanceof ThreadEnded ? `failed (${error.reason})` : `did not finish in ${seconds} seconds`;
      throw new UserError(
        `The parse ${cause} and was stopped. Look for a tokenizer that loops without reading on.`,
      );
    });
  }
}

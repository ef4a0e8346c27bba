// The thread in which a server runs a grammar's code. A task that takes too long is stopped, since that code may loop.

import type { GrammarData } from "../generator/grammar.js";
import { dataOf } from "../generator/grammar.js";
import { ParserSource } from "../generator/parser-source.js";
import { TimedOut, WorkerEnded } from "../threads/protocol.js";
import type { Task, TaskOptions, TaskSet } from "../threads/protocol.js";
import { startThread, Thread } from "../threads/thread.js";
import { UserError } from "../user-error.js";
import type { SandboxTasks } from "./sandbox-worker.js";

/** How long the grammar's code may take to parse a short text. */
export const PARSE_SECONDS = 5;
const LOAD_SECONDS = 20;

/** A task took too long or ended its worker, and has no result. */
export class TaskStopped extends UserError {}

/** A grammar, with the file of `--checks` if its sandbox runs checks. */
type SandboxedCode = GrammarData & { readonly checksFile?: string };

/** Says what can make a parse too slow. It names only code that the grammar has, and that runs during a parse. */
function adviceOnSlowParse({ generated, checksFile }: SandboxedCode): string {
  const suspects = new ParserSource(generated.parser).externals
    .filter(({ role }) => role === "tokenizer" || role === "specializer" || role === "context")
    .map(({ name, module }) => `${name} from ${module}`);
  if (checksFile) suspects.push(`the checks of ${checksFile}`);
  const advice = "The text may be too long or too ambiguous. Try a shorter text, or use the parse command.";
  if (!suspects.length) return advice;
  return `${advice} If a short text is stopped too, look for an endless loop in ${suspects.join(", ")}.`;
}

export class Sandbox<Tasks extends TaskSet = SandboxTasks> extends Thread<Tasks> {
  protected override loadTask: Task = ["load"];

  /** `seconds` is the default time limit of a task. Another `script` must have a task named `load` too. */
  constructor(
    private readonly grammar: SandboxedCode,
    private readonly seconds: number,
    before?: () => Promise<unknown>,
    script = "code/sandbox-worker.js",
  ) {
    super(() => startThread(script, dataOf(grammar)), before);
  }

  protected override async send(task: Task, options: TaskOptions): Promise<unknown> {
    const isLoading = task[0] === "load";
    const seconds = isLoading ? LOAD_SECONDS : (options.seconds ?? this.seconds);
    return super.send(task, { ...options, seconds }).catch((error: unknown) => {
      if (!(error instanceof WorkerEnded)) throw error;
      const cause = error instanceof TimedOut ? error.reason : `failed (${error.reason})`;
      throw new TaskStopped(
        isLoading
          ? `Loading the grammar's code ${cause} and was stopped. Check what its modules do when they are imported.`
          : `The parse ${cause} and was stopped. ${adviceOnSlowParse(this.grammar)}`,
      );
    });
  }
}

// A worker with a queue of typed tasks. The worker starts at the first task. If it has been stopped, it starts again
// at the next task, and first repeats its last task named `load`, which gives it back its state.

import { Worker } from "node:worker_threads";
import { builtTool } from "../package-root.js";
import { UserError } from "../user-error.js";
import { runTask, TaskFailed } from "./protocol.js";
import type { AnyWorker, Task, TaskOptions, TaskSet } from "./protocol.js";

type TaskResult<F extends TaskSet[string]> = Promise<Awaited<ReturnType<F>>>;

export interface QueueOptions extends TaskOptions {
  /** Drops the task if it has not begun. */
  readonly skip?: AbortSignal;
}

const MAX_MEGABYTES = 2048;

/** Starts a script of `tools/` that calls `answerTasks`. */
export function startThread(script: string, workerData?: unknown): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: MAX_MEGABYTES };
  const worker = new Worker(builtTool(script), { workerData, resourceLimits, stdout: true });
  // A tokenizer's `console.log` must not get into a language server's protocol.
  worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
  return worker;
}

export class Thread<Tasks extends TaskSet> {
  protected loadTask?: Task;
  private worker?: AnyWorker;
  private queue?: Promise<unknown>;
  private isClosed = false;

  constructor(
    private readonly startWorker: () => AnyWorker,
    /** Runs once, before the first task starts. */
    private readonly before = async (): Promise<unknown> => undefined,
  ) {}

  run<K extends keyof Tasks & string>(name: K, ...args: Parameters<Tasks[K]>): TaskResult<Tasks[K]> {
    return this.ask({}, name, ...args);
  }

  /** Like `run`, but with options that cancel the task or limit its time. */
  ask<K extends keyof Tasks & string>(
    options: QueueOptions,
    name: K,
    ...args: Parameters<Tasks[K]>
  ): TaskResult<Tasks[K]> {
    const task: Task = [name, ...args];
    const result = (this.queue ?? this.before()).then(async () => {
      options.skip?.throwIfAborted();
      if (name === "load") this.loadTask = task;
      else if (!this.worker && this.loadTask) await this.send(this.loadTask, { stop: options.stop });
      return this.send(task, options);
    });
    this.queue = result.catch(() => {});
    return result as TaskResult<Tasks[K]>;
  }

  close(): void {
    this.isClosed = true;
    this.stop();
  }

  /** Closes the thread after the tasks that are in its queue now. */
  closeWhenIdle(): void {
    void Promise.resolve(this.queue).then(() => this.close());
  }

  protected async send(task: Task, options: TaskOptions): Promise<unknown> {
    if (this.isClosed) throw new UserError("The grammar has changed.");
    options.stop?.throwIfAborted();
    return runTask((this.worker ??= this.start()), task, options).catch((error) => {
      if (task[0] === "load" || !(error instanceof TaskFailed)) this.stop();
      throw this.isClosed ? new UserError("The grammar has changed.") : error;
    });
  }

  private start(): AnyWorker {
    const worker = this.startWorker();
    // A worker can also end between two tasks.
    const forget = (): void => void (this.worker === worker && this.stop());
    worker.on("error", forget).on("exit", forget);
    return worker;
  }

  private stop(): void {
    if (this.worker instanceof Worker) void this.worker.terminate();
    else this.worker?.kill("SIGKILL");
    this.worker = undefined;
  }
}

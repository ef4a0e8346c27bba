// Runs named tasks in a worker, one at a time. A worker that has been stopped starts again with its last `load`.

import { parentPort, Worker } from "node:worker_threads";
import { builtTool } from "../package-root.js";
import { render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { reasonOf, UserError } from "../user-error.js";

export type TaskSet = Record<string, (...args: never[]) => unknown>;
export type Task = readonly [name: string, ...args: unknown[]];
type Result<F extends TaskSet[string]> = Promise<Awaited<ReturnType<F>>>;
type Reply = { value: unknown } | { error: string };

export interface Limits {
  /** Drops the task if it has not begun. */
  readonly skip?: AbortSignal;
  /** Ends the worker in the middle of the task. */
  readonly stop?: AbortSignal;
  /** For a sandbox, in the place of its own. */
  readonly seconds?: number;
}

const MAX_MEGABYTES = 2048;

/** The worker has ended without an answer. */
export class ThreadEnded extends UserError {
  constructor(readonly reason: string) {
    super(`The work on this grammar has stopped: ${reason}.`);
  }
}

export class Thread<Tasks extends TaskSet> {
  protected loading?: Task;
  private worker: Worker | null = null;
  private closed = false;

  /** `script` is in `tools/`, and calls `answerTasks`. */
  constructor(
    private readonly script: string,
    private readonly workerData?: unknown,
    /** What the next task waits for. */
    private queue: Promise<unknown> = Promise.resolve(),
  ) {}

  run<K extends keyof Tasks & string>(name: K, ...args: Parameters<Tasks[K]>): Result<Tasks[K]> {
    return this.ask({}, name, ...args);
  }

  ask<K extends keyof Tasks & string>(
    limits: Limits,
    name: K,
    ...args: Parameters<Tasks[K]>
  ): Result<Tasks[K]> {
    const task: Task = [name, ...args];
    const result = this.queue.then(async () => {
      limits.skip?.throwIfAborted();
      if (name === "load") this.loading = task;
      else if (!this.worker && this.loading) await this.send(this.loading, { stop: limits.stop });
      return this.send(task, limits);
    });
    this.queue = result.catch(() => {});
    return result as Result<Tasks[K]>;
  }

  close(): void {
    this.closed = true;
    this.stop();
  }

  /** Answers what has been asked first. */
  closeWhenIdle(): void {
    void this.queue.then(() => this.close());
  }

  protected async send(task: Task, { stop }: Limits): Promise<unknown> {
    if (this.closed) throw new UserError("The grammar has changed.");
    stop?.throwIfAborted();
    const reply = await replyOf((this.worker ??= this.start()), task, stop).catch((error: Error) => {
      this.stop();
      throw this.closed ? new UserError("The grammar has changed.") : error;
    });
    if ("value" in reply) return reply.value;
    if (task[0] === "load") this.stop();
    throw new UserError(reply.error);
  }

  private start(): Worker {
    const worker = new Worker(builtTool(this.script), {
      workerData: this.workerData,
      resourceLimits: { maxOldGenerationSizeMb: MAX_MEGABYTES },
      stdout: true,
    });
    // A tokenizer's `console.log` must not get into a language server's protocol.
    worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
    const forget = (): void => void (this.worker === worker && this.stop());
    return worker.on("error", forget).on("exit", forget);
  }

  private stop(): void {
    void this.worker?.terminate();
    this.worker = null;
  }
}

function replyOf(worker: Worker, task: Task, stop?: AbortSignal): Promise<Reply> {
  let stopListening = (): void => {};
  return new Promise<Reply>((resolve, reject) => {
    const onError = (error: Error): void => reject(new ThreadEnded(reasonOf(error)));
    const onExit = (status: number): void => reject(new ThreadEnded(`it exited with status ${status}`));
    const onAbort = (): void => reject(stop!.reason);
    worker.on("message", resolve).on("error", onError).on("exit", onExit).postMessage(task);
    stop?.addEventListener("abort", onAbort);
    stopListening = () => {
      worker.off("message", resolve).off("error", onError).off("exit", onExit);
      stop?.removeEventListener("abort", onAbort);
    };
  }).finally(() => stopListening());
}

/** The worker's side. */
export function answerTasks(tasks: TaskSet): void {
  parentPort!.on("message", async ([name, ...args]: Task) => {
    try {
      parentPort!.postMessage({ value: await tasks[name](...(args as never[])) });
    } catch (error) {
      parentPort!.postMessage({ error: render(describeError(error)) });
    }
  });
}

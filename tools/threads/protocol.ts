// The one protocol between a program and its workers. A worker is a thread or a child process. It is sent one named
// task at a time, may report progress any number of times, and then replies with a value or an error.

import type { ChildProcess } from "node:child_process";
import { parentPort } from "node:worker_threads";
import type { Worker } from "node:worker_threads";
import { render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { reasonOf, UserError } from "../user-error.js";

export type AnyWorker = Worker | ChildProcess;
/** The functions that a worker offers, by name. */
export type TaskSet = Record<string, (...args: never[]) => unknown>;
export type Task = readonly [name: string, ...args: unknown[]];
type WorkerMessage = { progress: unknown } | { error: string } | { value?: unknown };

export interface TaskOptions {
  /** Gives up in the middle of the task, which then fails with the signal's reason. */
  readonly stop?: AbortSignal;
  /** Gives up if the task takes longer than this. */
  readonly seconds?: number;
  /** Receives whatever the task passes to `reportProgress`. */
  onProgress?(progress: never): void;
}

/** The task threw an error. Its worker can be used again. */
export class TaskFailed extends UserError {}

/** The worker crashed, exited or ran out of time before it replied. */
export class WorkerEnded extends UserError {
  constructor(
    readonly reason: string,
    /** How the worker exited, if it did, such as "status 3" or "SIGKILL". */
    readonly exit?: string,
  ) {
    super(`The work on this grammar has stopped: ${reason}.`);
  }
}

export class TimedOut extends WorkerEnded {}

/** Runs a task in an idle worker. After any failure other than `TaskFailed`, the caller must stop the worker. */
export function runTask<T>(worker: AnyWorker, task: Task, options: TaskOptions = {}): Promise<T> {
  const { stop, seconds, onProgress } = options;
  let stopListening = (): void => {};
  return new Promise<T>((resolve, reject) => {
    const onMessage = (message: WorkerMessage): void => {
      if ("progress" in message) onProgress?.(message.progress as never);
      else if ("error" in message) reject(new TaskFailed(message.error));
      else resolve(message.value as T);
    };
    const onError = (error: Error): void => reject(new WorkerEnded(reasonOf(error)));
    const onExit = (status: number, signal?: string): void => {
      const exit = signal ?? `status ${status}`;
      reject(new WorkerEnded(`it exited with ${exit}`, exit));
    };
    const onAbort = (): void => reject(stop!.reason);
    const onTimeout = (): void => reject(new TimedOut(`did not finish in ${seconds} seconds`));
    const timer = seconds === undefined ? undefined : setTimeout(onTimeout, seconds * 1000);

    worker.on("message", onMessage).on("error", onError).on("exit", onExit);
    stop?.addEventListener("abort", onAbort);
    stopListening = () => {
      worker.off("message", onMessage).off("error", onError).off("exit", onExit);
      stop?.removeEventListener("abort", onAbort);
      clearTimeout(timer);
    };
    if ("postMessage" in worker) worker.postMessage(task);
    // Sending fails only if the process has ended, and then its exit status says why.
    else worker.send(task, () => {});
  }).finally(() => stopListening());
}

function post(message: WorkerMessage): void {
  if (parentPort) parentPort.postMessage(message);
  else process.send!(message);
}

/** Called in a worker, while a task runs. */
export const reportProgress = (progress: unknown): void => post({ progress });

/** Called once by a worker's script. */
export function answerTasks(tasks: TaskSet): void {
  (parentPort ?? process).on("message", async ([name, ...args]: Task) => {
    try {
      post({ value: await tasks[name](...(args as never[])) });
    } catch (error) {
      post({ error: render(describeError(error)) });
    }
  });
}

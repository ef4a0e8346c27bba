// Runs the generator in a worker, which can be stopped and can run out of memory without harm.
// One worker of the fast kind is kept, since its second run takes half the time of its first.

import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { builtTool } from "../package-root.js";
import { reasonOf, UserError } from "../user-error.js";
import type { CheckTask } from "./check.js";
import type { EngineName } from "./engine.js";
import type { Result } from "./fast-run.js";
import type { GeneratorWatch } from "./progress.js";

export type WorkerMessage<T = Result> = { states: number } | { warning: string } | T;

let idle: Worker | null = null;

function startWorker(engine: EngineName): Worker {
  const worker = new Worker(builtTool(engine === "fast" ? "generator/worker.js" : "generator/plain-worker.js"), {
    env: engine === "plain" ? { LOG: "grammar,lr,time" } : {},
    execArgv: [],
    resourceLimits: {
      maxOldGenerationSizeMb: Math.max(4096, (totalmem() / 2 ** 20) * 0.75),
      maxYoungGenerationSizeMb: 192,
      stackSizeMb: 16,
    },
  });
  return worker.on("error", () => {
    if (idle === worker) idle = null;
  });
}

function takeWorker(engine: EngineName): Worker {
  if (engine === "plain" || !idle) return startWorker(engine);
  const worker = idle;
  idle = null;
  worker.ref();
  return worker;
}

/** A task that is just text is a grammar to build. */
export async function runInWorker<T extends object = Result>(
  engine: EngineName,
  path: string,
  task: string | CheckTask,
  watch: GeneratorWatch,
  signal?: AbortSignal,
): Promise<T> {
  const worker = takeWorker(engine);
  let stopListening = (): void => {};
  let ended = false;
  try {
    const result = await new Promise<T>((resolve, reject) => {
      const onMessage = (message: WorkerMessage<T>): void => {
        if ("states" in message) watch.progress(message.states);
        else if ("warning" in message) watch.warn(message.warning);
        else resolve(message);
      };
      const onError = (error: Error): void =>
        reject(new UserError(`${path}: The generator stopped: ${reasonOf(error)}`));
      const onAbort = (): void => reject(signal!.reason);
      worker.on("message", onMessage).on("error", onError).postMessage(task);
      signal?.addEventListener("abort", onAbort);
      stopListening = () => {
        worker.off("message", onMessage).off("error", onError);
        signal?.removeEventListener("abort", onAbort);
      };
    });
    ended = true;
    return result;
  } finally {
    stopListening();
    if (ended && engine === "fast" && !idle) (idle = worker).unref();
    else void worker.terminate();
  }
}

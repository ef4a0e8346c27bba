// Runs the generator in a worker, which can be stopped and can run out of memory without harm.
// One worker of the fast kind is kept, since its second run takes half the time of its first.

import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { builtTool } from "../package-root.js";
import { reasonOf, UserError } from "../user-error.js";
import type { EngineName } from "./engine.js";
import type { Result } from "./fast-run.js";
import type { GeneratorWatch } from "./generator-progress.js";

export type WorkerMessage = { states: number } | { warning: string } | Result;

let idle: Worker | null = null;

function startWorker(engine: EngineName): Worker {
  const worker = new Worker(builtTool(`load/${engine}-worker.js`), {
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

export async function runInWorker(
  engine: EngineName,
  path: string,
  text: string,
  watch: GeneratorWatch,
  signal?: AbortSignal,
): Promise<Result> {
  const worker = takeWorker(engine);
  let stopListening = (): void => {};
  let ended = false;
  try {
    const result = await new Promise<Result>((resolve, reject) => {
      const onMessage = (message: WorkerMessage): void => {
        if ("states" in message) watch.progress(message.states);
        else if ("warning" in message) watch.warn(message.warning);
        else resolve(message);
      };
      const onError = (error: Error): void =>
        reject(new UserError(`${path}: The generator stopped: ${reasonOf(error)}`));
      const onAbort = (): void => reject(signal!.reason);
      worker.on("message", onMessage).on("error", onError).postMessage(text);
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

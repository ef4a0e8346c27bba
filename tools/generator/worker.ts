import { parentPort } from "node:worker_threads";
import { loadChecker } from "./check.js";
import type { CheckTask } from "./check.js";
import { runFast } from "./fast-run.js";
import type { WorkerMessage } from "./run.js";

const post = (message: WorkerMessage<object>): void => parentPort!.postMessage(message);
const watch = {
  progress: (states: number) => post({ states }),
  warn: (warning: string) => post({ warning }),
};

parentPort!.on("message", async (task: string | CheckTask) =>
  post(typeof task === "string" ? runFast(task, watch) : (await loadChecker()).runCheck(task, watch)),
);

import { parentPort } from "node:worker_threads";
import { runFast } from "./fast-run.js";
import type { WorkerMessage } from "./generator-thread.js";

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);

parentPort!.on("message", (text: string) =>
  post(runFast(text, { progress: (states) => post({ states }), warn: (warning) => post({ warning }) })),
);

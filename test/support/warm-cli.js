// The `run` and `folder` of cli.js, without the cost of a new process for each command.
//
// Starting Node and loading the command line take far longer than most commands of the tests do. So these commands run
// one after another in a thread that stays loaded. Use cli.js instead for a test of the process itself: its start, its
// signals, its memory or its pipes. With REAL_PROCESSES=1, every command here gets a process of its own too.

import assert from "node:assert/strict";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import * as cli from "./cli.js";

const TIME_LIMIT_MS = 120_000;

/** The thread starts with the first command. It sets `answered[0]` to 1 when it has sent an answer to `port`. */
let thread;

function startThread() {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(new URL("warm-cli-thread.js", import.meta.url), {
    workerData: { port: port2, answered },
    transferList: [port2],
    execArgv: [],
  });
  worker.unref();
  return { worker, port, answered };
}

/** Blocks until the thread answers, as `spawnSync` does. A thread that has failed is not used again. */
function askThread(request) {
  const { worker, port, answered } = (thread ??= startThread());
  Atomics.store(answered, 0, 0);
  port.postMessage(request);
  // A late signal for the previous answer can end a wait too early.
  while (Atomics.wait(answered, 0, 0, TIME_LIMIT_MS) === "ok");
  const answer = receiveMessageOnPort(port)?.message ?? { crash: "It did not answer in time." };
  if (!answer.crash) return answer;
  thread = undefined;
  void worker.terminate();
  return assert.fail(`The thread failed on "${request.args.join(" ")}". ${answer.crash}`);
}

/** Runs a command of `lezer-workbench`, or of `diy-relax` if that is the `binary`. Any other binary gets a process. */
export function run(args, options = {}) {
  const { cwd = cli.ROOT, input = "", env = {}, binary = cli.BINARY } = options;
  const needsProcess = ![cli.BINARY, cli.DIY_RELAX].includes(binary) || env.NODE_OPTIONS;
  if (needsProcess || process.env.REAL_PROCESSES) return cli.run(args, options);
  // All threads share the current folder, and only the main thread may change it.
  const usualFolder = process.cwd();
  process.chdir(cwd);
  try {
    const result = askThread({
      args,
      input,
      env: { ...process.env, ...env },
      isDiyRelax: binary === cli.DIY_RELAX,
    });
    cli.assertNoStackTrace(result.stderr);
    return result;
  } finally {
    process.chdir(usualFolder);
  }
}

/** A new folder that holds `files`. */
export function folder(files) {
  const work = cli.folder(files);
  return { ...work, run: (args, options) => run(args, { cwd: work.dir, ...options }) };
}

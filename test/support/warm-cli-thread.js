// The thread of warm-cli.js. For each command, it sets up its own `process` object as a new process would have it.

import { Readable } from "node:stream";
import { workerData } from "node:worker_threads";

const { port, answered } = workerData;

function answer(message) {
  port.postMessage(message);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

/** Chooses the handler as tools/cli/start.ts does. That file runs as it loads, so it can serve only one command. */
async function runWorkbench(words) {
  const { COMMANDS } = await import("#tools/cli/commands.js");
  const { readQuickly } = await import("#tools/cli/quick.js");
  const { run } = await import("#tools/cli/run.js");
  const command = await COMMANDS.get(words[0])?.();
  const args = command && readQuickly(command, words.slice(1));
  if (args) return command.handler(args);
  return run(words, await Promise.all([...COMMANDS.values()].map((load) => load())));
}

const runDiyRelax = async (words) => (await import("#tools/diy-relax/run.js")).run(words);

async function runCommand({ args, input, env, isDiyRelax }) {
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.exitCode = 0;
  const stdin = Readable.from(input.length ? [Buffer.from(input)] : []);
  Object.defineProperty(process, "stdin", { value: stdin, configurable: true });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output))
    process[name].write = (text, whenWritten) => {
      // A pipe carries UTF-8, which has no lone surrogates.
      output[name] += Buffer.from(text).toString();
      whenWritten?.(null);
      return true;
    };

  const { fail } = await import("#tools/terminal/program.js");
  await (isDiyRelax ? runDiyRelax(args) : runWorkbench(args)).catch(fail);
  return { status: process.exitCode, ...output };
}

port.on("message", async (request) => answer(await runCommand(request)));
process.on("uncaughtException", (error) => answer({ crash: String(error?.stack ?? error) }));
process.on("exit", () => answer({ crash: "The command called process.exit." }));

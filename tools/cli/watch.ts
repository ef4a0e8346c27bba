// Runs a command again whenever one of its files changes. The command runs in a process of its own, which stays warm
// between runs, and can be stopped if the generator or a tokenizer never ends.

import { fork } from "node:child_process";
import { constants } from "node:os";
import { resolve } from "node:path";
import { locateGrammar, messagesCandidates, shortPath } from "../files/locate.js";
import { builtTool } from "../package-root.js";
import { LiveProject } from "../project/live-project.js";
import { paint, tell } from "../terminal/output.js";
import { fail } from "../terminal/program.js";
import type { Signals } from "../threads/latest.js";
import { WorkerEnded } from "../threads/protocol.js";
import { Thread } from "../threads/thread.js";

export interface WatchJob {
  readonly command: string;
  readonly args: {
    readonly grammar: string;
    readonly messages?: string;
    readonly checks?: string;
    readonly corpus?: readonly string[];
  };
  readonly readsMessages: boolean;
  /** The files that the command writes. They are not followed, even if the grammar's code imports them. */
  readonly outputs?: readonly string[];
}

/** `run` returns the command's exit status. As its progress, it reports further files to follow. */
export type WatchTasks = { run(job: WatchJob): Promise<number> };

const SUMMARY_BY_STATUS = ["Done.", "Done, with findings.", "Failed."];

export function watch(job: WatchJob): void {
  const { args, readsMessages, outputs = [] } = job;
  const grammar = locateGrammar(args.grammar);
  const written = outputs.map((path) => resolve(path));
  const inputsAmong = (paths: readonly string[]): string[] =>
    paths.map((path) => resolve(path)).filter((path) => !written.includes(path));
  const child = new Thread<WatchTasks>(() =>
    fork(builtTool("cli/watch-run.js"), { stdio: ["ignore", "inherit", "inherit", "ipc"] }),
  );

  async function run({ stop }: Signals, paths: readonly string[]): Promise<void> {
    const time = new Date().toTimeString().slice(0, "00:00:00".length);
    if (paths.length) tell(`\n${paint("bold", `[${time}] ${paths.map(shortPath).join(", ")} changed.`)}`);
    const onProgress = (files: readonly string[]): void => live.follow(inputsAmong(files));
    const finish = (summary: string): void =>
      tell(paint("dim", `${summary} Watching for changes. Ctrl-C stops.`));
    try {
      finish(SUMMARY_BY_STATUS[await child.ask({ stop, onProgress }, "run", job)]);
    } catch (error) {
      if (stop.aborted) tell(paint("dim", "Stopped, since its files have changed."));
      else if (error instanceof WorkerEnded)
        finish(`The run ended early, with ${error.exit ?? error.reason}.`);
      else throw error;
    }
  }

  const live = new LiveProject({ grammarPath: resolve(grammar), prepare: run, onError: fail });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  process.on("exit", () => child.close());
  const messages = args.messages ? [args.messages] : messagesCandidates(grammar);
  live.start(inputsAmong([...(args.corpus ?? []), ...(readsMessages ? messages : [])]));
}

// Runs a command again whenever one of its files changes. It runs in a process of its own, which is kept warm, and
// can be stopped where the generator or a tokenizer never ends.

import { fork } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Watcher } from "../files/watch.js";
import { locateGrammar, messagesCandidates, shortPath } from "../files/locate.js";
import { builtTool } from "../package-root.js";
import { paint, tell } from "../terminal/output.js";

export interface Job {
  readonly command: string;
  readonly args: {
    readonly grammar: string;
    readonly messages?: string;
    readonly corpus?: readonly string[];
  };
  readonly readsMessages: boolean;
  /** What the command writes, and may also import. */
  readonly outputs?: readonly string[];
}

/** The further files that a run depends on, or its exit status. */
export type News = { readonly files: readonly string[] } | { readonly status: number };

/** How long a run may go on after a change, so that its process stays warm. */
const GRACE_MS = 500;
const VERDICTS = ["Done.", "Done, with findings.", "Failed."];

class Runner {
  private child?: ChildProcess;
  private run?: Promise<void>;
  private ended = (): void => {};

  constructor(
    private readonly job: Job,
    private readonly onFiles: (files: readonly string[]) => void,
  ) {}

  start(): void {
    this.run = new Promise((resolve) => (this.ended = resolve));
    (this.child ??= this.fork()).send(this.job);
  }

  /** Returns when no run is going on. */
  async settle(): Promise<void> {
    await Promise.race([this.run, sleep(GRACE_MS)]);
    if (!this.run) return;
    this.stop();
    tell(paint("dim", "Stopped, since its files have changed."));
  }

  stop(): void {
    this.child?.removeAllListeners("exit").removeAllListeners("message").kill("SIGKILL");
    this.child = this.run = undefined;
  }

  private fork(): ChildProcess {
    return fork(builtTool("cli/watch-run.js"), { stdio: ["ignore", "inherit", "inherit", "ipc"] })
      .on("message", (news: News) =>
        "files" in news ? this.onFiles(news.files) : this.end(VERDICTS[news.status]),
      )
      .on("error", () => {})
      .on("exit", (status, signal) => {
        this.child = undefined;
        if (this.run) this.end(`The run ended early, with ${signal ?? `status ${status}`}.`);
      });
  }

  private end(verdict: string): void {
    this.run = undefined;
    this.ended();
    tell(paint("dim", `${verdict} Watching for changes. Ctrl-C stops.`));
  }
}

export function watch(job: Job): void {
  const { args, readsMessages, outputs = [] } = job;
  const grammar = locateGrammar(args.grammar);
  const written = outputs.map((path) => resolve(path));
  const follow = (paths: readonly string[]): void =>
    watcher.add(paths.map((path) => resolve(path)).filter((path) => !written.includes(path)));
  const runner = new Runner(job, follow);
  const watcher = new Watcher(async (paths) => {
    await runner.settle();
    const time = new Date().toTimeString().slice(0, "00:00:00".length);
    tell(`\n${paint("bold", `[${time}] ${paths.map(shortPath).join(", ")} changed.`)}`);
    runner.start();
  });

  follow([grammar, ...(args.corpus ?? [])]);
  if (readsMessages) follow(args.messages ? [args.messages] : messagesCandidates(grammar));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  process.on("exit", () => runner.stop());
  watcher.start({ keepsAlive: true });
  runner.start();
}

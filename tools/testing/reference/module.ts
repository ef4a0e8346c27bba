// The reference of `--reference-module`: a module whose default export says whether a text is valid.
//
// The module is loaded once, in a process of its own. A thread would not do: a native addon that crashes would end the
// whole command, one that hangs could not be stopped, and a write to file descriptor 1 would get into our report.

import { fork } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { resolve } from "node:path";
import type { Reference, ReferenceVerdict } from "../../../src/grammar/testing/reference.js";
import { readText } from "../../files/read.js";
import { builtTool } from "../../package-root.js";
import { TaskFailed, WorkerEnded } from "../../threads/protocol.js";
import { Thread } from "../../threads/thread.js";
import { reasonOf } from "../../user-error.js";
import { startDeadline } from "./deadline.js";
import { CLOSED, DEFAULT_TIME_LIMIT, GuardedReference, timedOut } from "./guarded.js";
import type { ReferenceOutcome, ReferenceRunner } from "./guarded.js";
import { HAS_PROCESS_GROUPS, Leftovers } from "./leftovers.js";
import type { ReferenceModuleTasks } from "./module-run.js";

/** A short time limit is meant for one text, so loading a large parser gets at least this long. */
const MIN_LOAD_SECONDS = 20;
/**
 * Texts are sent in batches, since a round trip takes longer than most verdicts. The answers to one batch must fit in
 * the pipe, or those before a hang would never arrive.
 */
const BATCH = { texts: 64, characters: 1_000_000 };
const STDERR = 2;

interface QueuedText {
  readonly text: string;
  answer(outcome: ReferenceOutcome): void;
}

function describeEnd(error: unknown): string {
  return error instanceof WorkerEnded ? (error.exit ?? error.reason) : reasonOf(error);
}

function isRunning(child?: ChildProcess): boolean {
  return !!child && !child.killed && child.exitCode === null && child.signalCode === null;
}

class ModuleRunner implements ReferenceRunner {
  private readonly leftovers = new Leftovers();
  private readonly thread = new Thread<ReferenceModuleTasks>(() => this.startProcess());
  private queue: QueuedText[] = [];
  private child?: ChildProcess;
  private isBusy = false;
  /** Once the module has failed to load or has been closed, this is the outcome of every text. */
  private finalOutcome?: ReferenceVerdict;

  constructor(
    private readonly path: string,
    private readonly seconds: number,
  ) {}

  run(text: string): Promise<ReferenceOutcome> {
    return new Promise((answer) => {
      this.queue.push({ text, answer });
      if (!this.isBusy) void this.work();
    });
  }

  close(): void {
    this.finalOutcome ??= CLOSED;
    this.thread.close();
    this.leftovers.remove();
  }

  private startProcess(): ChildProcess {
    this.child = fork(builtTool("testing/reference/module-run.js"), {
      stdio: ["ignore", STDERR, STDERR, "ipc"],
      execArgv: [],
      detached: HAS_PROCESS_GROUPS,
    });
    this.leftovers.add(this.child);
    return this.child;
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    while (this.queue.length) {
      const texts = this.queue;
      this.queue = [];
      for (let next = 0; next < texts.length;) next += await this.judgeBatch(batchAt(texts, next));
    }
    this.isBusy = false;
  }

  /** Loads the module, unless its process still runs. */
  private async load(): Promise<void> {
    if (this.finalOutcome || isRunning(this.child)) return;
    const seconds = Math.max(this.seconds, MIN_LOAD_SECONDS);
    const limit = new AbortController();
    const deadline = startDeadline(seconds, () => limit.abort());
    try {
      await this.thread.ask({ stop: limit.signal }, "load", resolve(this.path));
    } catch (error) {
      let why = error instanceof TaskFailed ? error.message : `Its process ended with ${describeEnd(error)}.`;
      if (limit.signal.aborted) why = `Loading it took more than ${seconds} seconds.`;
      this.finalOutcome ??= { kind: "failure", reason: `The reference ${this.path} cannot be used. ${why}` };
    }
    deadline.cancel();
  }

  /** Answers the texts of a batch in order, and returns how many it has answered, which is at least one. */
  private async judgeBatch(batch: readonly QueuedText[]): Promise<number> {
    await this.load();
    if (this.finalOutcome) {
      for (const { answer } of batch) answer(this.finalOutcome);
      return batch.length;
    }
    let answered = 0;
    const limit = new AbortController();
    const deadline = startDeadline(this.seconds, () => limit.abort());
    const onProgress = (verdict: ReferenceVerdict): void => {
      deadline.restart();
      batch[answered++].answer(verdict);
    };
    const texts = batch.map(({ text }) => text);
    const error = await this.thread
      .ask({ stop: limit.signal, onProgress }, "judge", texts)
      .catch((error) => error);
    deadline.cancel();
    if (answered === batch.length) return answered;
    // The news of a crash can overtake the last verdicts. So a text is blamed only if it crashes the module alone.
    if (!limit.signal.aborted && batch.length > 1)
      return answered + (await this.judgeBatch([batch[answered]]));
    const reason = `The reference's process ended with ${describeEnd(error)} before it answered.`;
    batch[answered].answer(limit.signal.aborted ? timedOut(this.seconds) : { kind: "stall", reason });
    return answered + 1;
  }
}

function batchAt(texts: readonly QueuedText[], from: number): QueuedText[] {
  let characters = 0;
  const batch = texts.slice(from, from + BATCH.texts);
  const last = batch.findIndex(({ text }) => (characters += text.length) > BATCH.characters);
  return last < 0 ? batch : batch.slice(0, last + 1);
}

/**
 * Throws if the file cannot be read. A module that cannot be loaded gives a failure for every text. `timeLimit` is in
 * seconds, for each text.
 */
export function moduleReference(path: string, options: { readonly timeLimit?: number } = {}): Reference {
  readText(path);
  return new GuardedReference(path, new ModuleRunner(path, options.timeLimit ?? DEFAULT_TIME_LIMIT));
}

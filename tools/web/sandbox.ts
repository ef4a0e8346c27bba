// Runs tasks that involve a grammar's code in a worker, one at a time, and ends those that take too long.

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { LoadedGrammar } from "../load/grammar.js";
import { builtTool } from "../package-root.js";
import { reasonOf, UserError } from "../user-error.js";
import type { Tasks } from "./sandbox-worker.js";

const LOAD_SECONDS = 20;

type Result<K extends keyof Tasks> = Awaited<ReturnType<Tasks[K]>>;

export class Sandbox {
  private worker: Worker | null = null;
  private closed = false;

  constructor(
    private readonly loaded: LoadedGrammar,
    private readonly seconds: number,
    /** What the next task waits for. */
    private queue: Promise<unknown>,
  ) {}

  run<K extends keyof Tasks>(name: K, ...args: Parameters<Tasks[K]>): Promise<Result<K>> {
    const result = this.queue.then(async () => {
      if (!this.worker && name !== "load") await this.send(["load"], LOAD_SECONDS);
      return this.send([name, ...args], name === "load" ? LOAD_SECONDS : this.seconds);
    });
    this.queue = result.catch(() => {});
    return result as Promise<Result<K>>;
  }

  close(): void {
    this.closed = true;
    this.stop();
  }

  /** Answers what has been asked first. */
  closeWhenIdle(): void {
    void this.queue.then(() => this.close());
  }

  private stop(): void {
    void this.worker?.terminate();
    this.worker = null;
  }

  private async send(task: unknown[], seconds: number): Promise<unknown> {
    if (this.closed) throw new UserError("The grammar has changed.");
    const { grammarPath, generated, settings } = this.loaded;
    const worker = (this.worker ??= new Worker(builtTool("web/sandbox-worker.js"), {
      workerData: { grammarPath, generated, settings },
      resourceLimits: { maxOldGenerationSizeMb: 2048 },
    }).on("error", () => this.stop()));
    worker.postMessage(task);
    const [reply] = await once(worker, "message", { signal: AbortSignal.timeout(seconds * 1000) }).catch(
      (error: Error) => {
        this.stop();
        const cause =
          error.name === "AbortError"
            ? `did not finish in ${seconds} seconds`
            : `failed (${reasonOf(error)})`;
        throw new UserError(
          `The parse ${cause} and was stopped. Look for a tokenizer that loops without reading on.`,
        );
      },
    );
    if (!("error" in reply)) return reply.value;
    if (task[0] === "load") this.stop();
    throw new UserError(reply.error);
  }
}

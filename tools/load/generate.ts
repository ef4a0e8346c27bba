// Gets a grammar's generated parser, from the cache or from the generator.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { totalmem } from "node:os";
import { basename, join } from "node:path";
import { Worker } from "node:worker_threads";
import type { GeneratorLog } from "../../src/automaton/items.js";
import { readText } from "../files/read.js";
import { showProgress } from "../terminal/progress.js";
import { reasonOf, UserError } from "../user-error.js";
import { hashOf, readCache, writeCache } from "./cache.js";
import type { WorkerMessage } from "./generator-worker.js";
import { describeWarning, grammarError } from "./grammar-error.js";

/** Changes whenever `Generated` does, so that older cache files are passed over. */
const CACHE_FORMAT = "1";

export interface Generated {
  /** The two modules that the generator writes. */
  readonly parser: string;
  readonly terms: string;
  readonly log: GeneratorLog;
  readonly warnings: readonly string[];
}

export interface GenerateOptions {
  cache?: boolean;
  /** The grammar, if the caller has read it already. */
  text?: string;
  /** Stops the generator. */
  signal?: AbortSignal;
  /** Called as soon as the generator warns, since the warning may be why it never ends. */
  warn(message: string): void;
}

function generatorVersion(): string {
  const manifest = join(createRequire(import.meta.url).resolve("@lezer/generator"), "../../package.json");
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

function conflictMarkerError(path: string, text: string): UserError | undefined {
  const conflict = /^(<{7}|>{7}) /m.exec(text);
  if (!conflict) return undefined;
  const line = text.slice(0, conflict.index).split("\n").length;
  return new UserError(`${path}:${line}: This is a Git conflict marker. Resolve the conflict first.`);
}

function runGenerator(path: string, text: string, { warn, signal }: GenerateOptions): Promise<Generated> {
  const label = `Generating the parser for ${basename(path)}`;
  let progress = showProgress(label);
  const warnAboveProgress = (warning: string): void => {
    progress.done();
    warn(describeWarning(path, warning));
    progress = showProgress(label);
  };
  const worker = new Worker(new URL("./generator-worker.js", import.meta.url), {
    workerData: text,
    env: { LOG: "grammar,lr,time" },
    execArgv: [],
    resourceLimits: {
      maxOldGenerationSizeMb: Math.max(4096, (totalmem() / 2 ** 20) * 0.75),
      maxYoungGenerationSizeMb: 96,
      stackSizeMb: 16,
    },
  });
  return new Promise<Generated>((resolve, reject) => {
    worker.on("message", (message: WorkerMessage) => {
      if ("states" in message) progress.update(`${message.states} states`);
      else if ("warning" in message) warnAboveProgress(message.warning);
      else if ("generated" in message) resolve(message.generated);
      else reject(conflictMarkerError(path, text) ?? grammarError(path, text, message.failure));
    });
    worker.on("error", (error) =>
      reject(new UserError(`${path}: The generator stopped: ${reasonOf(error)}`)),
    );
    signal?.addEventListener("abort", () => {
      void worker.removeAllListeners("message").terminate();
      reject(signal.reason);
    });
  }).finally(() => progress.done());
}

export async function generate(path: string, options: GenerateOptions): Promise<Generated> {
  const { cache = true, warn } = options;
  const text = (options.text ?? readText(path).text).replace(/\r\n?/g, "\n");
  const key = hashOf(CACHE_FORMAT, generatorVersion(), text);
  const cached = cache ? readCache<Generated>(key) : undefined;
  if (cached) {
    for (const warning of cached.warnings) warn(describeWarning(path, warning));
    return cached;
  }
  const generated = await runGenerator(path, text, options);
  const warning = cache && writeCache(key, generated);
  if (warning) warn(warning);
  return generated;
}

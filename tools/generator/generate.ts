// Gets a grammar's generated parser, from the cache or from the generator.

import type { RuleData } from "../../src/core/automaton/items.js";
import type { ParserFiles } from "../../src/grammar/tables/generator.js";
import { withLineFeeds } from "../../src/core/text/lines.js";
import { readText } from "../files/read.js";
import { packageVersion } from "../package-root.js";
import { hashOf, readCache, writeCache } from "./cache.js";
import { chooseEngine } from "./engine.js";
import type { EngineName } from "./engine.js";
import { isTooDeep } from "./failure.js";
import type { Result } from "./fast-run.js";
import { watchGenerator } from "./progress.js";
import { describeWarning } from "./grammar-error.js";

/** Changes whenever `Generated` does, so that older cache files are passed over. */
const CACHE_FORMAT = "2";

export interface Generated extends ParserFiles {
  readonly rules: RuleData;
  readonly warnings: readonly string[];
}

export interface Settings {
  cache?: boolean;
  plain?: boolean;
}

export interface GenerateOptions extends Settings {
  /** The grammar, if the caller has read it already. */
  text?: string;
  /** The messages file, if not the default one. Its `@example` lines help to explain a failure. */
  messages?: string;
  /** Keeps this thread free meanwhile, as a signal does too. */
  background?: boolean;
  /** Stops the generator. */
  signal?: AbortSignal;
  /** Called as soon as the generator warns, since the warning may be why it never ends. */
  warn(message: string): void;
}

/** A worker takes a tenth of a second to start, so a command does without, unless it needs that larger stack. */
async function run(
  engine: EngineName,
  path: string,
  text: string,
  options: GenerateOptions,
  hear: (warning: string) => void,
): Promise<Result> {
  const watch = watchGenerator(path, hear);
  try {
    if (engine === "fast" && !options.background && !options.signal) {
      const result = (await import("./fast-run.js")).runFast(text, watch);
      if (!isTooDeep(result)) return result;
    }
    const { runInWorker } = await import("./run.js");
    return await runInWorker(engine, path, text, watch, options.signal);
  } finally {
    watch.done();
  }
}

/** `hear` gets the generator's warnings in its own words, and `options.warn` all others. */
export async function tryGenerating(
  path: string,
  source: string,
  options: GenerateOptions,
  hear: (warning: string) => void,
): Promise<Result> {
  const { cache = true, warn } = options;
  const text = withLineFeeds(source);
  const engine = chooseEngine(options.plain);
  // Whoever asks for the plain generator must not get what the fast one has made.
  const key = hashOf(CACHE_FORMAT, packageVersion(), engine.source.hash, engine.name, text);
  const cached = cache ? readCache<Generated>(key) : undefined;
  if (cached) {
    for (const warning of cached.warnings) hear(warning);
    return { generated: cached };
  }
  engine.explain(warn);
  const result = await run(engine.name, path, text, options, hear);
  const warning = cache && "generated" in result && writeCache(key, result.generated);
  if (warning) warn(warning);
  return result;
}

export async function generate(path: string, options: GenerateOptions): Promise<Generated> {
  const text = withLineFeeds(options.text ?? readText(path).text);
  const result = await tryGenerating(path, text, options, (warning) =>
    options.warn(describeWarning(path, warning)),
  );
  if ("generated" in result) return result.generated;
  throw await (await import("./check.js")).explainFailure(path, text, result, options);
}

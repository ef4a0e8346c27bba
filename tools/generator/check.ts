// Gets the explanations of a grammar's faults, for `check-grammar` and for whatever has failed to build it.

import { pathToFileURL } from "node:url";
import type { Report } from "../../src/grammar/conflicts/problem.js";
import { textOf } from "../files/read.js";
import { builtTool } from "../package-root.js";
import type * as CheckRun from "./check-run.js";
import { isTooDeep } from "./failure.js";
import type { Failure } from "./failure.js";
import { watchGenerator } from "./progress.js";
import { GrammarError, problemsOf } from "./grammar-error.js";
import { locateMessages } from "../files/locate.js";
import { readGenerator } from "./seam.js";

export interface CheckTask {
  readonly text: string;
  /** The text of the messages file, for its `@example` lines. */
  readonly messages: string;
  readonly fix?: CheckOptions["fix"];
}

export interface CheckOptions {
  /** The messages file, if not the default one. */
  messages?: string;
  /** Also applies the first cure of each problem: only the safe ones, or all. */
  fix?: "safe" | "all";
  /** Keeps this thread free meanwhile, as a signal does too. */
  background?: boolean;
  signal?: AbortSignal;
  /** Gets the generator's warnings, in its own words. */
  warn?(warning: string): void;
}

/** The generator's other refusals have their place, and say all that there is to say. */
const EXPLAINABLE = /\/reduce conflict between|^Overlapping tokens|^Inconsistent skip sets| \((1:1|2:0)\)$/;

export const loadChecker = (): Promise<typeof CheckRun> =>
  import(pathToFileURL(builtTool("generator/check-run.js")).href);

/** Null if the installed generator is not one that can be looked into. */
export async function checkText(
  path: string,
  text: string,
  options: CheckOptions,
): Promise<Report | Failure | null> {
  if (!readGenerator().known) return null;
  const task = { text, messages: textOf(options.messages ?? locateMessages(path)), fix: options.fix };
  const watch = watchGenerator(path, (warning) => options.warn?.(warning), "Checking");
  try {
    if (!options.background && !options.signal) {
      const result = (await loadChecker()).runCheck(task, watch);
      if (!isTooDeep(result)) return result;
    }
    const { runInWorker } = await import("./run.js");
    return await runInWorker<Report | Failure>("fast", path, task, watch, options.signal);
  } finally {
    watch.done();
  }
}

/** The generator's own warnings are left out, since they have been shown by now. */
export async function explainFailure(
  path: string,
  text: string,
  failure: Failure,
  { messages, background, signal }: CheckOptions = {},
): Promise<GrammarError> {
  const report =
    EXPLAINABLE.test(failure.failure) && (await checkText(path, text, { messages, background, signal }));
  if (!report || "failure" in report || !report.problems.length)
    return new GrammarError(path, text, { problems: problemsOf(text, failure), warnings: [] });
  const warnings = report.warnings.filter(({ kind }) => kind !== "generator");
  return new GrammarError(path, text, { ...report, warnings });
}

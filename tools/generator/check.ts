// Gets the explanations of a grammar's faults, for `check-grammar` and for whatever has failed to build it.

import type { Report } from "../../src/grammar/conflicts/problem.js";
import { textOf } from "../files/read.js";
import type { CheckTask } from "./check-run.js";
import type { Failure } from "./failure.js";
import { GrammarError, problemsOf } from "./grammar-error.js";
import { locateMessages } from "../files/locate.js";
import { runGenerator } from "./run.js";
import type { RunOptions } from "./run.js";
import { readGenerator } from "./seam.js";

export interface CheckOptions extends RunOptions {
  /** The messages file, if not the default one. */
  messages?: string;
  fix?: CheckTask["fix"];
  /** Gets the generator's warnings, in its own words. */
  warn?(warning: string): void;
}

/** The generator's other refusals have their place, and say all that there is to say. */
const EXPLAINABLE = /\/reduce conflict between|^Overlapping tokens|^Inconsistent skip sets| \((1:1|2:0)\)$/;

/** Null if the installed generator is not one that can be looked into. */
export async function checkText(
  path: string,
  text: string,
  options: CheckOptions,
): Promise<Report | Failure | null> {
  if (!readGenerator().known) return null;
  const task = { text, messages: textOf(options.messages ?? locateMessages(path)), fix: options.fix };
  return runGenerator({ ...options, path, warn: (warning) => options.warn?.(warning) }, "check", task);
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

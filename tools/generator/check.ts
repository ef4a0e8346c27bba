// Explains a grammar's problems, for `check-grammar` and for any command that has failed to build the grammar.

import type { GrammarCheckReport } from "../../src/grammar/conflicts/problem.js";
import { textOf } from "../files/read.js";
import type { CheckTask } from "./check-run.js";
import type { BuildFailure } from "./failure.js";
import { GrammarError, problemsOf } from "./grammar-error.js";
import { locateMessages } from "../files/locate.js";
import { runGenerator } from "./run.js";
import type { RunOptions } from "./run.js";
import { readGenerator } from "./seam.js";

export interface CheckOptions extends RunOptions {
  /** The messages file, if not the default one. */
  messages?: string;
  fix?: CheckTask["fix"];
  rejected?: CheckTask["rejected"];
  /** Receives the generator's warnings unchanged. */
  warn?(warning: string): void;
}

/** The generator's errors that we can explain better. Its other errors already have a position and a clear message. */
const EXPLAINABLE = /\/reduce conflict between|^Overlapping tokens|^Inconsistent skip sets| \((1:1|2:0)\)$/;

/** Returns null if seam.ts does not know the installed release of the generator. */
export async function checkText(
  path: string,
  text: string,
  options: CheckOptions,
): Promise<GrammarCheckReport | BuildFailure | null> {
  if (!readGenerator().known) return null;
  const { fix, rejected } = options;
  const task = { text, messages: textOf(options.messages ?? locateMessages(path)), fix, rejected };
  return runGenerator({ ...options, path, warn: (warning) => options.warn?.(warning) }, "check", task);
}

/** The generator's own warnings are left out, since they have been shown by now. */
export async function explainFailure(
  path: string,
  text: string,
  failure: BuildFailure,
  { messages, background, signal }: CheckOptions = {},
): Promise<GrammarError> {
  const report =
    EXPLAINABLE.test(failure.failure) && (await checkText(path, text, { messages, background, signal }));
  if (!report || "failure" in report || !report.problems.length)
    return new GrammarError(path, text, { problems: problemsOf(text, failure), warnings: [] });
  const warnings = report.warnings.filter(({ kind }) => kind !== "generator");
  return new GrammarError(path, text, { ...report, warnings });
}

// Builds a parser's two files on this thread, with the generator's warnings in its own form.

import { createRequire } from "node:module";
import type * as Generator from "@lezer/generator";
import { fastBuilder, Refusal } from "../../src/tables/build.js";
import type { BuildOptions } from "../../src/tables/build.js";
import type { FileOptions, ParserFiles } from "../../src/tables/generator.js";
import { tell, warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { chooseEngine } from "./engine.js";
import { watchGenerator } from "./generator-progress.js";
import { failureOf, isTooDeep } from "./failure.js";
import type { Failure } from "./failure.js";
import { warningAsGiven } from "./grammar-error.js";
import { watchMemory } from "./memory.js";
import { readGrammar } from "./read-grammar.js";
import { openSeam } from "./seam.js";
import type { GeneratorSource } from "./seam.js";

export type Outcome = (ParserFiles | Failure) & { readonly warnings: readonly string[] };
export type Runner = (text: string, options: BuildOptions) => Outcome;

function runner(
  build: (text: string, options: BuildOptions) => ParserFiles,
  refusal: new (message: string) => Error,
): Runner {
  return (text, options) => {
    const warnings: string[] = [];
    const note = (warning: string): void => {
      warnings.push(warning);
      options.warn(warning);
    };
    try {
      const { parser, terms } = build(text, { ...options, warn: note });
      return { parser, terms, warnings };
    } catch (error) {
      return { ...failureOf(error, error instanceof refusal), warnings };
    }
  };
}

export function plainRunner({ path }: GeneratorSource): Runner {
  const { buildParserFile, GenError } = createRequire(path)(path) as typeof Generator;
  return runner(buildParserFile, GenError);
}

export function fastRunner(source: GeneratorSource): Runner {
  const run = runner(fastBuilder(openSeam(source)), Refusal);
  return (text, options) => {
    const outcome = run(text, options);
    if (!isTooDeep(outcome)) return outcome;
    // Watching the front end takes stack, so the plain generator can follow a longer chain of rules.
    let alreadyGiven = outcome.warnings.length;
    const warn = (warning: string): void => void (alreadyGiven-- > 0 || options.warn(warning));
    return plainRunner(source)(text, { ...options, warn });
  };
}

/** What is not the same in two outcomes, in words. */
export function differenceOf(fast: Outcome, plain: Outcome): string | null {
  if ("failure" in fast && "failure" in plain) {
    if (fast.failure !== plain.failure) return "they refuse it for different reasons";
  } else if ("failure" in fast) return `only the fast one refuses it (${fast.failure.split("\n")[0]})`;
  else if ("failure" in plain) return `only the plain one refuses it (${plain.failure.split("\n")[0]})`;
  else if (fast.parser !== plain.parser) return "the parsers are not the same";
  else if (fast.terms !== plain.terms) return "the terms are not the same";
  return JSON.stringify(fast.warnings) === JSON.stringify(plain.warnings)
    ? null
    : "the warnings are not the same";
}

function textAt(path: string): string {
  const { text, fault } = readGrammar(path);
  if (fault) warn(fault);
  return text;
}

function runAloud(run: Runner, path: string, text: string, options: FileOptions): Outcome {
  const watch = watchGenerator(path, (warning) => tell(warningAsGiven(path, warning)));
  const outcome = run(text, {
    ...options,
    warn: watch.warn,
    progress: watch.progress,
    isShortOfMemory: watchMemory(),
  });
  watch.done();
  return outcome;
}

async function filesOf(path: string, text: string, outcome: Outcome): Promise<ParserFiles> {
  if ("failure" in outcome) throw await (await import("./check.js")).explainFailure(path, text, outcome);
  return outcome;
}

export function buildFiles(path: string, options: FileOptions, plain?: boolean): Promise<ParserFiles> {
  const text = textAt(path);
  const { name, source, explain } = chooseEngine(plain);
  explain(warn);
  return filesOf(
    path,
    text,
    runAloud(name === "fast" ? fastRunner(source) : plainRunner(source), path, text, options),
  );
}

/** Runs both builders, whichever one is chosen otherwise. */
export async function verifyFiles(
  path: string,
  options: FileOptions,
): Promise<ParserFiles | { difference: string }> {
  const text = textAt(path);
  const { source } = chooseEngine();
  if (!source.known)
    throw new UserError(
      `There is nothing to verify: the fast builder does not know ${source.path}. ` +
        "Update lezer-workbench, or leave out --verify.",
    );
  const fast = runAloud(fastRunner(source), path, text, options);
  if (process.stderr.isTTY) tell("Running the plain generator…");
  const difference = differenceOf(fast, plainRunner(source)(text, { ...options, warn() {} }));
  if (difference) return { difference };
  tell(
    `Verified: the plain generator ${"failure" in fast ? "refuses the grammar too" : "gives the same files"}.`,
  );
  return filesOf(path, text, fast);
}

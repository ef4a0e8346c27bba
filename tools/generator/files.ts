// Builds the parser and its terms for the `generate` command. Warnings are printed as `lezer-generator` prints them.

import type { FileOptions, ParserFiles } from "../../src/grammar/tables/generator.js";
import { tell, warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { chooseTableBuilder } from "./table-builder.js";
import { showGeneratorProgress } from "./progress.js";
import { warningAsGiven } from "./grammar-error.js";
import { watchMemory } from "./memory.js";
import { readGrammar } from "./read-grammar.js";
import { differenceOf, fastRunner, plainRunner } from "./runner.js";
import type { BuildResult, Runner } from "./runner.js";

function textAt(path: string): string {
  const { text, fault } = readGrammar(path);
  if (fault) warn(fault);
  return text;
}

function runAloud(run: Runner, path: string, text: string, options: FileOptions): BuildResult {
  const { done, ...listener } = showGeneratorProgress(path, (warning) => tell(warningAsGiven(path, warning)));
  const result = run(text, { ...options, ...listener, isShortOfMemory: watchMemory() });
  done();
  return result;
}

async function filesOf(path: string, text: string, result: BuildResult): Promise<ParserFiles> {
  if ("failure" in result) throw await (await import("./check.js")).explainFailure(path, text, result);
  return result;
}

export function buildFiles(path: string, options: FileOptions, plain?: boolean): Promise<ParserFiles> {
  const text = textAt(path);
  const { name, source, explain } = chooseTableBuilder(plain);
  explain(warn);
  return filesOf(
    path,
    text,
    runAloud(name === "fast" ? fastRunner(source) : plainRunner(source), path, text, options),
  );
}

/** For `--verify`: runs the fast and the plain generator, and compares their results. */
export async function verifyFiles(
  path: string,
  options: FileOptions,
): Promise<ParserFiles | { difference: string }> {
  const text = textAt(path);
  const { source } = chooseTableBuilder();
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

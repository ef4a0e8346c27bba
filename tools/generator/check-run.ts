// Checks a grammar on this thread. This file is a bundle of its own, so that a successful build never loads it.

import { unquote } from "../../src/core/automaton/names.js";
import { checkGrammarText } from "../../src/grammar/conflicts/check.js";
import type { Generators } from "../../src/grammar/conflicts/check.js";
import { drafter } from "../../src/grammar/conflicts/draft.js";
import type { GrammarCheckReport } from "../../src/grammar/conflicts/problem.js";
import { GrammarRefusal } from "../../src/grammar/tables/build.js";
import type { GeneratorListener } from "./progress.js";
import { failureOf } from "./failure.js";
import type { BuildFailure } from "./failure.js";
import { watchMemory } from "./memory.js";
import { fastRunner } from "./runner.js";
import type { Runner } from "./runner.js";
import { openWideSeam, readGenerator } from "./seam.js";
import type { GeneratorSource } from "./seam.js";

export interface CheckTask {
  readonly text: string;
  /** The text of the messages file, for its `@example` lines. */
  readonly messages: string;
  /** Also applies the first cure of each problem: only the safe cures, or all. */
  readonly fix?: "safe" | "all";
  /** The labels of cures that `fix` must pass over. */
  readonly rejected?: readonly string[];
}

let generators: Generators | undefined;

export function generatorsOf(source: GeneratorSource): Generators {
  let build: Runner | undefined;
  return {
    draft: drafter(openWideSeam(source)),
    finishes: (text) => !("failure" in (build ??= fastRunner(source))(text, { warn() {} })),
  };
}

/** Reads only the `@example` lines. Reading a whole messages file needs tables, and this grammar may have none. */
function examplesIn(messages: string): Map<string, string> {
  const lines = [...messages.matchAll(/^@example[ \t]+(\S+)[ \t]+(".*")/gm)];
  return new Map(
    lines.flatMap(([, name, quoted]) => (unquote(quoted) === undefined ? [] : [[name, unquote(quoted)!]])),
  );
}

export function runCheck(
  { text, messages, fix, rejected }: CheckTask,
  listener: GeneratorListener,
): GrammarCheckReport | BuildFailure {
  generators ??= generatorsOf(readGenerator());
  try {
    return checkGrammarText(generators, text, {
      ...listener,
      fix,
      rejected,
      examples: examplesIn(messages),
      isShortOfMemory: watchMemory(),
    });
  } catch (error) {
    if (error instanceof GrammarRefusal || error instanceof RangeError)
      return failureOf(error, error instanceof GrammarRefusal);
    throw error;
  }
}

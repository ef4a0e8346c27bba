// Runs the generator on this thread, either as it is (plain) or with our stages (fast). A runner collects the warnings,
// and returns a failure as a value. One runner can build many grammars.

import { createRequire } from "node:module";
import type * as Generator from "@lezer/generator";
import { fastBuilder, GrammarRefusal } from "../../src/grammar/tables/build.js";
import type { BuildOptions } from "../../src/grammar/tables/build.js";
import type { ParserFiles } from "../../src/grammar/tables/generator.js";
import { failureOf, isTooDeep } from "./failure.js";
import type { BuildFailure } from "./failure.js";
import { openSeam } from "./seam.js";
import type { GeneratorSource } from "./seam.js";

export type BuildResult<Files = ParserFiles> = (Files | BuildFailure) & {
  readonly warnings: readonly string[];
};
export type Runner<Files = ParserFiles> = (text: string, options: BuildOptions) => BuildResult<Files>;

/** `refusal` is the class of the errors that `build` throws on purpose. */
export function runnerOf<Files>(
  build: (text: string, options: BuildOptions) => Files,
  refusal: new (message: string) => Error,
): Runner<Files> {
  return (text, options) => {
    const warnings: string[] = [];
    const warn = (warning: string): void => {
      warnings.push(warning);
      options.warn(warning);
    };
    try {
      return { ...build(text, { ...options, warn }), warnings };
    } catch (error) {
      return { ...failureOf(error, error instanceof refusal), warnings };
    }
  };
}

export function plainRunner({ path }: GeneratorSource): Runner {
  const { buildParserFile, GenError } = createRequire(path)(path) as typeof Generator;
  return runnerOf(buildParserFile, GenError);
}

export function fastRunner(source: GeneratorSource): Runner {
  const run = runnerOf(fastBuilder(openSeam(source)), GrammarRefusal);
  return (text, options) => {
    const result = run(text, options);
    if (!isTooDeep(result)) return result;
    // Our wrappers around the generator's front end use stack, so the plain generator can follow a longer chain of rules.
    let alreadyGiven = result.warnings.length;
    const warn = (warning: string): void => void (alreadyGiven-- > 0 || options.warn(warning));
    return plainRunner(source)(text, { ...options, warn });
  };
}

/** Says how the results of the two runners differ, or returns null if they are the same. */
export function differenceOf(fast: BuildResult, plain: BuildResult): string | null {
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

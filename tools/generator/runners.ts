// Runs either builder on this thread, and gives what comes of it as a value.

import { createRequire } from "node:module";
import type * as Generator from "@lezer/generator";
import { fastBuilder, Refusal } from "../../src/grammar/tables/build.js";
import type { BuildOptions } from "../../src/grammar/tables/build.js";
import type { ParserFiles } from "../../src/grammar/tables/generator.js";
import { failureOf, isTooDeep } from "./failure.js";
import type { Failure } from "./failure.js";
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

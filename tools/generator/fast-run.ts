// Runs the generator with our stages on this thread, for one grammar after another.

import { fastBuilder, Refusal } from "../../src/grammar/tables/build.js";
import type { Generated } from "./generate.js";
import type { GeneratorWatch } from "./progress.js";
import { failureOf } from "./failure.js";
import type { Failure } from "./failure.js";
import { watchMemory } from "./memory.js";
import { openSeam, readGenerator } from "./seam.js";

export type Result = { generated: Generated } | Failure;

let build: ReturnType<typeof fastBuilder> | undefined;

export function runFast(text: string, watch: Omit<GeneratorWatch, "done">): Result {
  build ??= fastBuilder(openSeam(readGenerator()));
  const warnings: string[] = [];
  try {
    const { parser, terms, rules } = build(text, {
      includeNames: true,
      progress: watch.progress,
      isShortOfMemory: watchMemory(),
      warn(warning) {
        warnings.push(warning);
        watch.warn(warning);
      },
    });
    return { generated: { parser, terms, rules: rules(), warnings } };
  } catch (error) {
    return failureOf(error, error instanceof Refusal);
  }
}

// Compares the grammar with what the command line names as its reference: a command, a module, or an older grammar.

import { compareWithGrammar } from "../../../src/grammar/testing/differences/compare-with-grammar.js";
import { compareWithReference } from "../../../src/grammar/testing/differences/compare-with-reference.js";
import { DEFAULT_SAMPLES } from "../../../src/grammar/testing/differences/options.js";
import type { DifferenceOptions } from "../../../src/grammar/testing/differences/options.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import type { Reference } from "../../../src/grammar/testing/reference.js";
import type { ValidText } from "../../../src/grammar/testing/tested-grammar.js";
import type { TestedProject } from "../load.js";
import { commandReference } from "../reference/command.js";
import { moduleReference } from "../reference/module.js";
import { loadOldGrammar } from "./old-grammar.js";

export interface ComparisonOptions {
  readonly reference?: string;
  readonly referenceModule?: string;
  readonly against?: string;
  readonly seed: number;
  readonly samples?: number;
  /** The seconds that the reference may take for one text. */
  readonly timeout?: number;
  readonly jobs?: number;
}

interface ComparisonResults {
  /** What the grammar was compared with. */
  readonly name: string;
  readonly compared: number;
  readonly findings: readonly Finding[];
}

interface OpenComparison {
  /** The reference parser. An older grammar is none, because the language may have changed on purpose. */
  readonly reference?: Reference;
  run(validTexts: readonly ValidText[], onProgress: (detail: string) => void): Promise<ComparisonResults>;
}

/** Returns null if the options name no reference. `extension` is that of the files which a command gets. */
export async function openComparison(
  tested: TestedProject,
  options: ComparisonOptions,
  extension: string,
): Promise<OpenComparison | null> {
  const { reference: command, referenceModule, against, seed, timeout: timeLimit, jobs } = options;
  const settings = (usual: number, onProgress: (detail: string) => void): DifferenceOptions => ({
    seed,
    samples: options.samples ?? usual,
    onProgress: (compared, samples) => onProgress(`compared ${compared} of ${samples} texts`),
  });

  if (against !== undefined) {
    const old = await loadOldGrammar(tested, against);
    return {
      run: async (validTexts, onProgress) => ({
        name: old.path,
        ...(await compareWithGrammar(tested, old, validTexts, settings(DEFAULT_SAMPLES.grammar, onProgress))),
      }),
    };
  }
  if (command === undefined && referenceModule === undefined) return null;
  const [reference, usual] =
    command === undefined
      ? [moduleReference(referenceModule!, { timeLimit }), DEFAULT_SAMPLES.module]
      : [commandReference(command, { extension, timeLimit, jobs }), DEFAULT_SAMPLES.command];
  return {
    reference,
    run: async (validTexts, onProgress) => ({
      name: reference.name,
      ...(await compareWithReference(tested, reference, validTexts, settings(usual, onProgress))),
    }),
  };
}

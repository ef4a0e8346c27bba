// Runs the checks of `test`, one after another. The cases and the valid files come first, because the texts that the
// grammar accepts among them are the material for all the other checks.

import { GrammarCoverage } from "../../../src/grammar/testing/coverage/coverage.js";
import type { AlternativesReport } from "../../../src/grammar/testing/coverage/coverage.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import { checkIncremental } from "../../../src/grammar/testing/incremental/check.js";
import { mergeRefusals } from "../../../src/grammar/testing/refusals/groups.js";
import { Sampler } from "../../../src/grammar/testing/sampler/sampler.js";
import type { ValidText } from "../../../src/grammar/testing/tested-grammar.js";
import { runCases } from "../cases/run.js";
import type { TestedProject } from "../load.js";
import { checkSelectors } from "../selectors.js";
import type { TestSuite } from "../suite.js";
import { usualExtension } from "./plan.js";
import { checkInvalidFiles, checkValidFiles } from "./real-files.js";
import type { FileCounts, ValidFileResults } from "./real-files.js";
import { openComparison } from "./references.js";
import type { ComparisonOptions } from "./references.js";

/** Without any valid text, this many random texts are edited to test incremental parses. */
const STAND_IN_TEXTS = 50;

export interface TestRunOptions extends ComparisonOptions {
  readonly grep?: string;
  readonly extension?: string;
}

export interface TestRun {
  readonly cases: { readonly passed: number; readonly failed: number };
  readonly valid: FileCounts;
  readonly invalid: FileCounts;
  readonly speed: ValidFileResults["speed"];
  readonly comparison: { readonly name: string; readonly compared: number } | null;
  /** This is null if the generator is a version whose view of the grammar's text we cannot read. */
  readonly coverage: AlternativesReport | null;
  readonly findings: readonly Finding[];
}

function measureCoverage(
  tested: TestedProject,
  validTexts: readonly ValidText[],
  seed: number,
  onProgress: (detail: string) => void,
): AlternativesReport | null {
  const coverage = new GrammarCoverage(tested);
  if (!coverage.isAvailable) return null;
  for (const [index, valid] of validTexts.entries()) {
    onProgress(`measured the coverage of ${index} of ${validTexts.length} texts`);
    coverage.add(valid);
  }
  onProgress("writing texts for the unused alternatives");
  return coverage.report(seed);
}

function standInTexts(tested: TestedProject, seed: number): ValidText[] {
  const sampler = new Sampler(tested, { seed });
  const texts = Array.from({ length: STAND_IN_TEXTS }, () => sampler.next() ?? []).flat();
  return texts.map((text) => ({ text, parser: tested.parser, file: tested.path, line: 1 }));
}

export async function runChecks(
  tested: TestedProject,
  files: TestSuite,
  options: TestRunOptions,
  onProgress: (detail: string) => void,
): Promise<TestRun> {
  const { grep, seed } = options;
  const extension = options.extension ?? usualExtension([...files.valid, ...files.invalid]);
  const comparison = await openComparison(tested, options, extension);
  try {
    const cases = await runCases(tested, files.caseFiles, { grep });
    const valid = await checkValidFiles(tested, files.valid, comparison?.reference, onProgress);
    const invalid = checkInvalidFiles(tested, files.invalid, onProgress);
    const validTexts = [...cases.validTexts, ...valid.validTexts];
    const differences = await comparison?.run(validTexts, onProgress);
    onProgress("editing the valid texts");
    const toEdit = validTexts.length ? validTexts : standInTexts(tested, seed);
    const incremental = await checkIncremental(tested, toEdit, { seed });
    const selectors = await checkSelectors(tested);
    const findings = [
      cases.findings,
      valid.findings,
      invalid.findings,
      differences?.findings ?? [],
      incremental,
      selectors,
    ];
    return {
      cases: { passed: cases.passed, failed: cases.failed },
      valid: valid.counts,
      invalid: invalid.counts,
      speed: valid.speed,
      comparison: differences ? { name: differences.name, compared: differences.compared } : null,
      coverage: measureCoverage(tested, validTexts, seed, onProgress),
      findings: mergeRefusals(tested, findings.flat()),
    };
  } finally {
    comparison?.reference?.close();
  }
}

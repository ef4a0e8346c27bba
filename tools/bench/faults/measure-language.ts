// Measures one language: plants its faults, runs `test` on each fault, and then runs `test` on the unchanged grammar.

import { readFileSync, writeFileSync } from "node:fs";
import { fastRunner } from "../../generator/runner.js";
import { readGenerator } from "../../generator/seam.js";
import type { FaultLanguage, FaultWorkspace } from "./languages.js";
import { plantFaults } from "./plant.js";
import type { PlantedFault } from "./plant.js";
import { differencesIn, pointsTo, runTrial, TEST_MODES } from "./trial.js";
import type { TestMode, TrialResult } from "./trial.js";

const FAULTS_PER_LANGUAGE = 25;
/** The unchanged grammar is tested with this many seeds, in each of the two modes that have a reference. */
const UNCHANGED_SEEDS = 3;

export interface FaultTrial extends TrialResult {
  readonly isFound: boolean;
  /** Whether the place of a difference is the planted line. */
  readonly isAtLine: boolean;
  /** Whether the place of a difference, or of one of its notes, is the planted line. */
  readonly namesLine: boolean;
}

export interface FaultOutcome {
  readonly language: string;
  readonly fault: PlantedFault;
  /** Whether the generator writes the same parser as for the original. Then there is nothing to find. */
  readonly hasSameTables: boolean;
  readonly trials: Readonly<Record<TestMode, FaultTrial>>;
}

export interface UnchangedTrial extends TrialResult {
  readonly language: string;
  readonly mode: TestMode;
  readonly seed: number;
}

function faultTrial(
  workspace: FaultWorkspace,
  { line }: PlantedFault,
  mode: TestMode,
  seed: number,
): FaultTrial {
  const result = runTrial(workspace, mode, seed);
  const differences = differencesIn(result);
  const notes = differences.flatMap((difference) => difference.notes ?? []);
  return {
    ...result,
    isFound: differences.length > 0,
    isAtLine: differences.some((place) => pointsTo(place, workspace, line)),
    namesLine: [...differences, ...notes].some((place) => pointsTo(place, workspace, line)),
  };
}

export function* faultOutcomes(
  { name, grammarPath }: FaultLanguage,
  workspace: FaultWorkspace,
  seed: number,
): Generator<FaultOutcome> {
  const generate = fastRunner(readGenerator());
  const parserOf = (text: string): string | null => {
    const result = generate(text, { warn() {} });
    return "failure" in result ? null : result.parser;
  };
  const original = readFileSync(grammarPath, "utf8");
  const originalParser = parserOf(original);
  const builds = (text: string): boolean => parserOf(text) !== null;
  for (const fault of plantFaults(original, { seed, count: FAULTS_PER_LANGUAGE }, builds)) {
    writeFileSync(workspace.faulty, fault.text);
    const trials = TEST_MODES.map((mode) => [mode, faultTrial(workspace, fault, mode, seed)]);
    const hasSameTables = parserOf(fault.text) === originalParser;
    yield { language: name, fault, hasSameTables, trials: Object.fromEntries(trials) };
  }
}

export function* unchangedTrials(
  { name, grammarPath }: FaultLanguage,
  workspace: FaultWorkspace,
  firstSeed: number,
): Generator<UnchangedTrial> {
  writeFileSync(workspace.faulty, readFileSync(grammarPath));
  for (let seed = firstSeed; seed < firstSeed + UNCHANGED_SEEDS; seed++)
    for (const mode of ["--against", "--reference-module"] as const)
      yield { ...runTrial(workspace, mode, seed), language: name, mode, seed };
}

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

/**
 * A default run compares tens of thousands of texts, and most faults need far fewer. To save time, each fault first
 * gets a short run with this many texts. It gets the default run only if the short run finds nothing.
 */
export const SHORT_RUN_SAMPLES = 1000;

interface FaultSettings {
  readonly seed: number;
  /** Whether every fault gets the default run, and no short run. */
  readonly isFull: boolean;
}

export interface FaultTrial extends TrialResult {
  readonly isFound: boolean;
  readonly isFoundByShortRun: boolean;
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
  { seed, isFull }: FaultSettings,
): FaultTrial {
  const hasShortRun = !isFull && mode !== "valid files alone";
  const shortRun = hasShortRun ? runTrial(workspace, mode, seed, SHORT_RUN_SAMPLES) : null;
  const isFoundByShortRun = shortRun !== null && differencesIn(shortRun).length > 0;
  const result = isFoundByShortRun ? shortRun : runTrial(workspace, mode, seed);
  const differences = differencesIn(result);
  const notes = differences.flatMap((difference) => difference.notes ?? []);
  return {
    ...result,
    isFound: differences.length > 0,
    isFoundByShortRun,
    isAtLine: differences.some((place) => pointsTo(place, workspace, line)),
    namesLine: [...differences, ...notes].some((place) => pointsTo(place, workspace, line)),
  };
}

export function* faultOutcomes(
  { name, grammarPath }: FaultLanguage,
  workspace: FaultWorkspace,
  settings: FaultSettings,
): Generator<FaultOutcome> {
  const { seed } = settings;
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
    const trials = TEST_MODES.map((mode) => [mode, faultTrial(workspace, fault, mode, settings)]);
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

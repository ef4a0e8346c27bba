// Runs the real `test` command on one grammar, and reads its JSON report.

import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { WORKBENCH } from "../browser.js";
import type { FaultWorkspace } from "./languages.js";

/** The ways to run `test`. Every run is given the valid files too. */
export const TEST_MODES = ["--against", "--reference-module", "valid files alone"] as const;
export type TestMode = (typeof TEST_MODES)[number];

/** The kinds of finding that say that the grammar differs from its language. */
const DIFFERENCES = ["refused", "accepted", "tree"];
/** A run takes seconds. One that takes this many milliseconds is stopped, and has found nothing. */
const TIME_LIMIT = 600_000;

interface ReportedPlace {
  readonly file: string;
  readonly line: number;
}

interface ReportedFinding extends ReportedPlace {
  readonly kind: string;
  readonly message: string;
  readonly example: string | null;
  readonly notes?: readonly Partial<ReportedPlace>[];
}

export interface TrialResult {
  /** All problems and warnings. */
  readonly findings: readonly ReportedFinding[];
  /** Why the command gave no report, if it gave none. */
  readonly failure?: string;
}

/** Tests the workspace's faulty grammar. Without `samples`, the command compares its default number of texts. */
export function runTrial(
  workspace: FaultWorkspace,
  mode: TestMode,
  seed: number,
  samples?: number,
): TrialResult {
  const reference: Record<TestMode, string[]> = {
    "--against": ["--against", workspace.original],
    "--reference-module": ["--reference-module", workspace.referenceModule],
    "valid files alone": [],
  };
  const options = ["--valid", workspace.validFolder, ...reference[mode], "--seed", `${seed}`];
  if (samples !== undefined) options.push("--samples", `${samples}`);
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [WORKBENCH, "test", workspace.faulty, ...options, "--format", "json"],
    {
      encoding: "utf8",
      timeout: TIME_LIMIT,
      maxBuffer: Infinity,
      // A hundred faulty grammars would push the user's own grammars out of the usual cache.
      env: { ...process.env, LEZER_WORKBENCH_CACHE: workspace.cacheFolder },
    },
  );
  if ((status !== 0 && status !== 1) || !stdout)
    return { findings: [], failure: error?.message ?? stderr.trim().replace(/\s+/g, " ") };
  const { problems, warnings } = JSON.parse(stdout) as Record<"problems" | "warnings", ReportedFinding[]>;
  return { findings: [...problems, ...warnings] };
}

export const differencesIn = ({ findings }: TrialResult): ReportedFinding[] =>
  findings.filter(({ kind }) => DIFFERENCES.includes(kind));

/** Whether a finding or a note points to this line of the workspace's faulty grammar. */
export function pointsTo(place: Partial<ReportedPlace>, workspace: FaultWorkspace, line: number): boolean {
  return place.line === line && resolve(place.file ?? "") === workspace.faulty;
}

// Runs the `test` command. It finds the files, updates the cases if asked, runs the checks, and sets the exit status.

import { dirname, join } from "node:path";
import type { Finding } from "../../src/grammar/testing/finding.js";
import { Project } from "../project/project.js";
import type { ProjectOptions } from "../project/project.js";
import { loadTested } from "../testing/load.js";
import { printReport, hasFailed } from "../testing/report/report.js";
import type { ReportOptions } from "../testing/report/report.js";
import { describeSpeed, percentOf } from "../testing/report/summary.js";
import { planFiles } from "../testing/run/plan.js";
import type { PlanOptions } from "../testing/run/plan.js";
import { runChecks } from "../testing/run/checks.js";
import type { TestRun, TestRunOptions } from "../testing/run/checks.js";
import type { TestSuite } from "../testing/suite.js";
import { locateGrammar } from "../files/locate.js";
import { paint, tell } from "../terminal/output.js";
import { COULD_NOT_RUN, FINDINGS } from "../terminal/program.js";
import { showProgress } from "../terminal/progress.js";
import { UserError } from "../user-error.js";
import { hintAtExtension, hintAtSkippedCases, hintAtUnconfirmedExamples } from "./test-hints.js";
import { updateTrees } from "./update-trees.js";

/** `--watch` polls its files, so it follows at most this many valid and invalid files. */
const MAX_FOLLOWED_FILES = 500;

interface TestArguments extends ProjectOptions, PlanOptions, TestRunOptions, ReportOptions {
  readonly checks?: string;
  readonly update?: boolean;
  readonly yes?: boolean;
  readonly minCoverage?: number;
  /** `--watch` sets this, to learn which files the run reads. */
  readonly follow?: (paths: readonly string[]) => void;
}

/** A folder changes when a file is added to it. So the folders are followed too, and those that may yet be made. */
function pathsToFollow(grammarPath: string, { folder, caseFiles, valid, invalid }: TestSuite): string[] {
  const files = [...caseFiles, ...[...valid, ...invalid].slice(0, MAX_FOLLOWED_FILES)];
  const testFolder = folder ?? join(dirname(grammarPath), "test");
  const folders = ["", "valid", "invalid"].map((name) => join(testFolder, name));
  return [...new Set([...files, ...files.map((file) => dirname(file)), ...folders])];
}

function coverageProblems(grammarPath: string, { coverage }: TestRun, minimum = 0): Finding[] {
  if (!minimum) return [];
  if (!coverage) throw new UserError("Coverage cannot be measured with this version of @lezer/generator.");
  const { covered, total, missing } = coverage;
  if (covered * 100 >= minimum * total) return [];
  return [
    {
      kind: "coverage",
      severity: "problem",
      place: { file: grammarPath, line: missing[0].line },
      message: `Coverage is ${percentOf(covered, total)}%, which is below the minimum of ${minimum}%.`,
      count: missing.length,
      notes: [],
    },
  ];
}

/** A file of cases that cannot be read may hold the wanted case, so the report is printed if there is a problem. */
function checkGrepMatched(run: TestRun, grep: string | undefined): void {
  const cases = run.cases.passed + run.cases.failed;
  if (!cases && grep !== undefined && !hasFailed(run))
    throw new UserError(`No case has a name that matches ${grep}.`);
}

/** A run that had nothing to judge must not pass in CI. */
function checkSomethingRan(run: TestRun, { folder }: TestSuite, { grammar }: TestArguments): void {
  const cases = run.cases.passed + run.cases.failed;
  if (cases || run.valid.total || run.invalid.total || run.comparison || hasFailed(run)) return;
  const where = folder ? `the folder ${folder}` : `a folder named test beside ${grammar}`;
  throw new UserError(
    `There are no tests. Put files of tree cases (*.txt) in ${where}, and whole files in its valid and invalid ` +
      "folders. Or name files with --valid.",
  );
}

export async function testGrammar(args: TestArguments): Promise<void> {
  const start = performance.now();
  const grammarPath = locateGrammar(args.grammar);
  const files = planFiles(grammarPath, args);
  args.follow?.([
    ...pathsToFollow(grammarPath, files),
    ...[args.against ?? [], args.referenceModule ?? [], args.checks ?? []].flat(),
  ]);
  hintAtSkippedCases(grammarPath, files);
  const tested = await loadTested(await Project.open(args), undefined, args.checks);
  if (args.update) await updateTrees(tested, files.caseFiles, args);

  const progress = showProgress("Testing");
  const checked = await runChecks(tested, files, args, progress.update).finally(progress.done);
  const findings = [...checked.findings, ...coverageProblems(tested.path, checked, args.minCoverage)];
  const run = { ...checked, findings };
  checkGrepMatched(run, args.grep);
  printReport(run, args);
  checkSomethingRan(run, files, args);
  hintAtExtension(run, files);
  hintAtUnconfirmedExamples(run, args);
  // The times go to standard error, so that the same seed gives the same report.
  if (args.format !== "json") tell(paint("dim", describeSpeed(run, (performance.now() - start) / 1000)));
  const isReferenceBroken = findings.some(
    ({ kind, severity }) => kind === "reference" && severity === "problem",
  );
  if (hasFailed(run, args.strict)) process.exitCode = isReferenceBroken ? COULD_NOT_RUN : FINDINGS;
}

// Prints the result of `test` in each of its formats.

import { groupBy } from "../../../src/core/text/groups.js";
import { excerpt, oneLine } from "../../../src/core/text/printable.js";
import type {
  AlternativesReport,
  MissingAlternative,
} from "../../../src/grammar/testing/coverage/coverage.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import { Annotations } from "../../terminal/github.js";
import { counted, paint, print, printJson, render } from "../../terminal/output.js";
import type { TestRun } from "../run/checks.js";
import { describeFinding, describePlace, detailsOf } from "./finding-text.js";
import { summaryOf } from "./summary.js";

/** Without `--all`, the text format prints this many findings of each kind, and this many unused alternatives. */
const MAX_LISTED = 25;

export interface ReportOptions {
  readonly format: "text" | "json" | "github";
  readonly strict?: boolean;
  readonly all?: boolean;
}

const isProblem = ({ severity }: Finding): boolean => severity === "problem";

export function hasFailed({ findings }: TestRun, strict = false): boolean {
  return strict ? findings.length > 0 : findings.some(isProblem);
}

function findingAsJson({ kind, place, message, example, count, files, notes }: Finding): object {
  return {
    kind,
    file: place.file,
    line: place.line,
    column: place.column,
    message,
    example: example ?? null,
    count,
    files,
    notes: notes.map((note) => ({
      message: note.message,
      file: note.place?.file,
      line: note.place?.line,
      text: note.block?.text,
    })),
  };
}

function printAsJson({ cases, findings, coverage, valid, invalid, comparison }: TestRun): void {
  const { total = 0, covered = 0, missing = [], unusable = [] } = coverage ?? {};
  printJson({
    cases,
    problems: findings.filter(isProblem).map(findingAsJson),
    warnings: findings.filter((finding) => !isProblem(finding)).map(findingAsJson),
    coverage: {
      total,
      covered,
      missing: missing.map(({ line, alternative, example, setting }) => ({
        line,
        alternative,
        example,
        ...setting,
      })),
      unusable: unusable.map(({ line, alternative }) => ({ line, alternative })),
    },
    valid,
    invalid,
    compared: comparison?.compared ?? 0,
  });
}

function annotate(findings: readonly Finding[], level: "error" | "warning"): void {
  const annotations = new Annotations(level);
  for (const finding of findings) {
    const { file, line, column: col } = finding.place;
    const message = render([finding.message, detailsOf(finding)].filter(Boolean).join("\n"));
    annotations.add({ file, line, ...(col && { col }), title: finding.kind, message });
  }
  annotations.finish();
}

function printFindings(findings: readonly Finding[], limit: number): void {
  for (const [kind, ofKind] of groupBy(findings, (finding) => finding.kind)) {
    for (const finding of ofKind.slice(0, limit)) print(`${describeFinding(finding)}\n`);
    const rest = ofKind.length - limit;
    if (rest > 0) print(`Pass --all to see ${counted(rest, "more finding")} of the kind "${kind}".\n`);
  }
}

function describeMissing({ place, alternative, kind, example, setting }: MissingAlternative): string {
  const what = excerpt(alternative, 40) + (kind === "optional" ? ", where it is present" : "");
  const options = setting ? ` ${JSON.stringify(setting)}` : "";
  const text =
    example === null
      ? "No text was found for it."
      : `Example${options}: ${oneLine(example) || "(an empty text)"}`;
  return `  ${paint("cyan", `${describePlace(place)}:`)} ${what}\n    ${text}`;
}

/** Without any valid text, the list would only repeat the whole grammar. */
function printMissing({ covered, missing }: AlternativesReport, limit: number): void {
  if (!covered || !missing.length) return;
  print(`No case or valid file uses ${missing.length === 1 ? "this alternative" : "these alternatives"}:`);
  for (const alternative of missing.slice(0, limit)) print(describeMissing(alternative));
  print(missing.length > limit ? `Pass --all to see ${missing.length - limit} more.\n` : "");
}

export function printReport(run: TestRun, { format, strict, all }: ReportOptions): void {
  if (format === "json") return printAsJson(run);
  const problems = run.findings.filter(isProblem);
  const warnings = run.findings.filter((finding) => !isProblem(finding));
  const limit = all ? Infinity : MAX_LISTED;
  if (format === "github") {
    annotate(strict ? [...problems, ...warnings] : problems, "error");
    if (!strict) annotate(warnings, "warning");
  } else {
    printFindings(problems, limit);
    printFindings(warnings, limit);
  }
  if (run.coverage) printMissing(run.coverage, limit);
  for (const line of summaryOf(run)) print(line);
  const verdict = `${counted(problems.length, "problem")}, ${counted(warnings.length, "warning")}.`;
  print(paint(hasFailed(run, strict) ? "red" : "green", verdict));
}

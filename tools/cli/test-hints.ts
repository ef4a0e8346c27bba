// The `test` command prints these hints on standard error. They are not findings, and do not affect its exit status.

import { counted, tell } from "../terminal/output.js";
import type { ReportOptions } from "../testing/report/report.js";
import type { TestRun } from "../testing/run/checks.js";
import { usualExtension } from "../testing/run/plan.js";
import type { ComparisonOptions } from "../testing/run/references.js";
import { caseFilesIn, findTestFolder } from "../testing/suite.js";
import type { TestSuite } from "../testing/suite.js";

export function hintAtSkippedCases(grammarPath: string, planned: TestSuite): void {
  if (planned.folder || planned.caseFiles.length) return;
  const folder = findTestFolder(grammarPath);
  if (folder && caseFilesIn(folder).length)
    tell(
      `The cases in ${folder} are not run, because other files are named. To run them too, name their files.`,
    );
}

/** Suggests `--extension` if some refused files lack the extension that most of the accepted files have. */
export function hintAtExtension({ findings }: TestRun, { valid }: TestSuite): void {
  const refused = new Set(findings.flatMap(({ kind, files = [] }) => (kind === "refused" ? files : [])));
  const usual = usualExtension(valid.filter((file) => !refused.has(file)));
  const others = [...refused].filter((file) => !file.endsWith(usual));
  if (others.length)
    tell(
      `${counted(others.length, "refused file")} without the extension ${usual} may be in another language. --extension ${usual} leaves such files out.`,
    );
}

export function hintAtUnconfirmedExamples(
  { findings }: TestRun,
  args: ComparisonOptions & ReportOptions,
): void {
  const hasExamples = findings.some(({ cause, example }) => cause !== undefined && example !== undefined);
  if (hasExamples && !args.reference && !args.referenceModule && args.format === "text")
    tell("Without a reference parser, nothing confirms that a shrunk example is in the language.");
}

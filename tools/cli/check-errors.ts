import { isMissingMessage } from "../../src/messages/file/check.js";
import type { MessagesReport } from "../../src/messages/file/check.js";
import type { Problem, Warning } from "../../src/messages/file/problem.js";
import { Project } from "../project/project.js";
import { Annotations } from "../terminal/github.js";
import { counted, paint, print, printJson, tell } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import {
  command,
  corpusOption,
  formatOption,
  projectArgs,
  readPercent,
  textOption,
  watchOption,
} from "./options.js";
import { describeRanking, rankGaps } from "./ranking.js";
import { describeCoverage, describeProblem, describeWarning } from "./problems.js";

function annotate(file: string, problems: readonly (Problem | Warning)[], level: "error" | "warning"): void {
  const annotations = new Annotations(level);
  for (const { line, kind, message } of problems) annotations.add({ file, line, title: kind, message });
  annotations.finish();
}

/** The grammar's code runs only for a file that has tests. */
async function withTests(project: Project, report: MessagesReport): Promise<MessagesReport> {
  if (!project.analysis.tests.length) return report;
  const { runTests } = await import("../project/tests.js");
  return {
    ...report,
    problems: [...report.problems, ...(await runTests(project))].sort((a, b) => a.line - b.line),
  };
}

export const checkErrors = command(
  "check-errors <grammar>",
  "Report error states without a message, stale or duplicate sentences, failed tests and false messages",
  (yargs) =>
    projectArgs(yargs)
      .option("format", formatOption("text", "json", "github"))
      .option("corpus", corpusOption)
      .option("strict", { type: "boolean", describe: "Fail on warnings too" })
      .option(
        "min-coverage",
        textOption("Allow missing messages while this percentage of error states has one"),
      )
      .option("watch", watchOption),
  async (args) => {
    const minimum = readPercent(args.minCoverage);
    if (args.watch)
      return (await import("./watch.js")).watch({ command: "check-errors", args, readsMessages: true });
    const project = await Project.open(args);
    const { messagesPath } = project;
    const report = await withTests(project, project.check());
    const corpus = args.corpus && (await rankGaps(project, args.corpus));
    const enough = report.covered * 100 >= minimum * report.total;
    const findings = report.problems.filter(
      (problem) => !(enough && minimum < 100 && isMissingMessage(problem)),
    );
    const warnings = project.allWarnings();
    const fails = findings.length > 0 || (args.strict && warnings.length > 0);
    if (fails) process.exitCode = FINDINGS;
    if (!project.stored) tell(`There is no ${messagesPath} yet. update-errors creates it.`);
    if (args.format === "json") return printJson({ ...report, warnings, corpus });

    if (args.format === "github") {
      annotate(messagesPath, [...findings, ...(args.strict ? warnings : [])], "error");
      if (!args.strict) annotate(messagesPath, warnings, "warning");
    } else {
      for (const problem of findings) print(describeProblem(messagesPath, problem));
      for (const warning of warnings) print(describeWarning(messagesPath, warning));
    }
    const movable =
      project.analysis.stale.length &&
      project.carrying.entries.filter(({ rewritten }) => rewritten.length).length;
    if (movable)
      tell(`update-errors can carry ${counted(movable, "message")} over to the grammar as it is now.`);
    if (warnings.some(({ kind }) => kind !== "review" && kind !== "allow"))
      tell('To silence a warning that is wrong, put "# @allow KIND: your reason" above its entry.');
    if (corpus) print(describeRanking(corpus));
    if (args.minCoverage !== undefined) {
      const percent = Math.floor((report.covered * 1000) / (report.total || 1)) / 10;
      print(`Coverage is ${percent}%, which ${enough ? "meets" : "is below"} the minimum of ${minimum}%.`);
    }
    print(paint(fails ? "red" : "green", describeCoverage(report)));
  },
);

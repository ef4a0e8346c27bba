import type { GrammarProblem, GrammarCheckReport, GrammarSpan } from "../../src/grammar/conflicts/problem.js";
import { Lines } from "../../src/core/text/lines.js";
import { locateGrammar } from "../files/locate.js";
import { readGrammar } from "../generator/read-grammar.js";
import { reportOn } from "../generator/report.js";
import { Annotations } from "../terminal/github.js";
import { fixHint, GrammarReport } from "../terminal/grammar-report.js";
import { counted, paint, print, printJson, tell, warn } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import type { CheckedGrammar } from "./fix-grammar.js";
import { checksOption, command, formatOption, messagesArgs, watchOption } from "./options.js";

function asJson(text: string, { problems, warnings }: GrammarCheckReport): object {
  const lines = new Lines(text);
  const located = <T extends GrammarSpan>(value: T): T => ({ ...lines.positionOf(value.from), ...value });
  const whole = (problem: GrammarProblem): GrammarProblem => ({
    ...located(problem),
    places: problem.places.map(located),
  });
  return { problems: problems.map(whole), warnings: warnings.map(whole) };
}

function annotate(
  file: string,
  text: string,
  problems: readonly GrammarProblem[],
  level: "error" | "warning",
): void {
  const [annotations, lines] = [new Annotations(level), new Lines(text)];
  for (const { kind, from, message, cures } of problems) {
    const { line, column } = lines.positionOf(from);
    const whole = [message, ...cures.map(({ label }) => `Cure: ${label}`)].join("\n");
    annotations.add({ file, line, col: column, title: kind, message: whole });
  }
  annotations.finish();
}

export const checkGrammar = command(
  "check-grammar <grammar>",
  "Explain the grammar's conflicts with example text, and offer cures that work",
  (yargs) =>
    messagesArgs(yargs)
      .option("format", formatOption("text", "json", "github"))
      .option("fix", {
        type: "boolean",
        describe: "Apply the first cure of each problem that breaks no test, and show the diff",
      })
      .option("unsafe", {
        type: "boolean",
        describe:
          "With --fix, also apply cures that make a valid text invalid, split a word or change what is skipped",
      })
      .option("allow-failures", {
        type: "boolean",
        describe: "With --fix, apply the best cures even if the grammar's tests still fail or cannot be run",
      })
      .option("checks", {
        ...checksOption,
        describe: "With --fix, your own checks, which may refuse an invalid test file",
      })
      .option("strict", { type: "boolean", describe: "Fail on warnings too" })
      .option("watch", watchOption),
  async (args) => {
    if (args.watch && args.fix)
      throw new UserError(
        "With --watch, --fix would rewrite the grammar while you edit it. Leave one of them out.",
      );
    if (args.unsafe && !args.fix) throw new UserError("--unsafe only changes what --fix applies. Add --fix.");
    if (args.allowFailures && !args.fix)
      throw new UserError("--allow-failures only changes what --fix applies. Add --fix.");
    if (args.checks !== undefined && !args.fix)
      throw new UserError("--checks only changes how --fix tests its cures. Add --fix.");
    if (args.watch)
      return (await import("./watch.js")).watch({ command: "check-grammar", args, readsMessages: true });
    const path = locateGrammar(args.grammar);
    const read = async (): Promise<CheckedGrammar> => {
      const { text, fault } = readGrammar(path);
      if (fault) warn(fault);
      return { text, report: await reportOn(path, text, { ...args, fix: undefined }) };
    };
    const { text, report, isStopped } = args.fix
      ? await (await import("./fix-grammar.js")).fixGrammar(path, args, args.format === "json" ? tell : print)
      : await read();

    const { problems, warnings } = report;
    const fails = problems.length > 0 || (args.strict && warnings.length > 0);
    if (fails) process.exitCode = FINDINGS;
    if (args.format === "json") return printJson(asJson(text, report));
    if (args.format === "github") {
      annotate(path, text, [...problems, ...(args.strict ? warnings : [])], "error");
      if (!args.strict) annotate(path, text, warnings, "warning");
    } else {
      const describer = new GrammarReport(path, text);
      for (const problem of problems) print(`${describer.describe(problem, "error")}\n`);
      for (const warning of warnings) print(`${describer.describe(warning, "warning")}\n`);
    }
    const counts = [problems.length ? counted(problems.length, "problem") : "no problems"];
    if (warnings.length) counts.push(counted(warnings.length, "warning"));
    if (!problems.length) counts.reverse();
    const summary = paint(fails ? "red" : "green", `${path} has ${counts.join(" and ")}.`);
    print([summary, !isStopped && fixHint(problems)].filter(Boolean).join(" "));
  },
);

import { compareMessages, compareTranslation, englishPhrases } from "../../src/messages/file/compare.js";
import { namesLine } from "../../src/messages/file/comments.js";
import { readDirectives } from "../../src/messages/file/directives.js";
import { entriesOf } from "../../src/messages/file/file.js";
import { print, warn } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { command } from "./options.js";
import { describeProblem } from "./problems.js";
import { openBoth, twoFilesArgs } from "./two-files.js";

export const compareErrors = command(
  "compare-errors <grammar> <a> <b>",
  "Check that B has every error state of A, and warn where their messages differ",
  (yargs) =>
    twoFilesArgs(yargs).option("translation", {
      type: "boolean",
      describe:
        "B is A in another language: it needs A's labels and codes too, and equal words get the warning",
    }),
  async (args) => {
    const [a, b] = await openBoth(args);
    // Error states can be compared only under one choice of closing reductions.
    const left = b.withEntries(entriesOf(a.file));
    const ofDirectives = readDirectives(b.grammar, b.file).problems.map((problem) => JSON.stringify(problem));
    const inEntries = left.faults().filter((problem) => !ofDirectives.includes(JSON.stringify(problem)));

    const findings = [
      ...inEntries.map((problem) => describeProblem(args.a, problem)),
      ...b.faults().map((problem) => describeProblem(args.b, problem)),
    ];
    const differences = args.translation
      ? compareTranslation(left.analysis, a.file, b.analysis, args.b)
      : compareMessages(left.analysis, b.analysis, args.b);
    for (const problem of differences)
      if (problem.kind === "different") warn(`${args.a}:${problem.line}: ${problem.message}`);
      else findings.push(describeProblem(args.a, problem));
    const english = args.translation ? englishPhrases(b.analysis) : [];
    for (const line of namesLine("These phrases stay in English, and list-phrases prints them", english))
      warn(`${args.b}: ${line}`);
    if (findings.length) process.exitCode = FINDINGS;
    print(findings.join("\n") || `${args.b} has every error state of ${args.a}.`);
  },
);

import { compareMessages } from "../../src/messages/compare.js";
import { entriesOf } from "../../src/messages/file.js";
import { print, warn } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { command } from "./options.js";
import { describeProblem } from "./problems.js";
import { openBoth, twoFilesArgs } from "./two-files.js";

export const compareErrors = command(
  "compare-errors <grammar> <a> <b>",
  "Check that B has every error state of A, and warn where their messages differ",
  twoFilesArgs,
  async (args) => {
    const [a, b] = await openBoth(args);
    // Error states can be compared only under one choice of closing reductions.
    const left = b.withEntries(entriesOf(a.file));
    const inEntries = left.faults().filter((problem) => !left.analysis.problems.includes(problem));

    const findings = [
      ...inEntries.map((problem) => describeProblem(args.a, problem)),
      ...b.faults().map((problem) => describeProblem(args.b, problem)),
    ];
    for (const problem of compareMessages(left.analysis, b.analysis, args.b))
      if (problem.kind === "different") warn(`${args.a}:${problem.line}: ${problem.message}`);
      else findings.push(describeProblem(args.a, problem));
    if (findings.length) process.exitCode = FINDINGS;
    print(findings.join("\n") || `${args.b} has every error state of ${args.a}.`);
  },
);

import { analyse } from "../../src/messages/analysis.js";
import { faultsOf } from "../../src/messages/check.js";
import { compareMessages } from "../../src/messages/compare.js";
import { entriesOf } from "../../src/messages/file.js";
import { readText } from "../files/read.js";
import { loadGrammar, parseMessagesFile } from "../project/project.js";
import { print, warn } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { command, twoFilesArgs } from "./options.js";
import { describeProblem } from "./problems.js";

export const compareErrors = command(
  "compare-errors <grammar> <a> <b>",
  "Check that B has every error state of A, and warn where their messages differ",
  twoFilesArgs,
  async (args) => {
    const { grammar } = await loadGrammar(args);
    const [a, b] = [args.a, args.b].map((path) => parseMessagesFile(grammar, readText(path)));
    const right = analyse(grammar, b);
    // Error states can be compared only under one choice of closing reductions.
    const left = analyse(grammar, [...b.filter(({ kind }) => kind === "directive"), ...entriesOf(a)]);

    const findings = [
      ...faultsOf({ ...left, problems: [] }).map((problem) => describeProblem(args.a, problem)),
      ...faultsOf(right).map((problem) => describeProblem(args.b, problem)),
    ];
    for (const problem of compareMessages(left, right, args.b))
      if (problem.kind === "different") warn(`${args.a}:${problem.line}: ${problem.message}`);
      else findings.push(describeProblem(args.a, problem));
    if (findings.length) process.exitCode = FINDINGS;
    print(findings.join("\n") || `${args.b} has every error state of ${args.a}.`);
  },
);

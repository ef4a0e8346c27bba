import { isMissingMessage } from "../../src/messages/check.js";
import { printMessages } from "../../src/messages/file.js";
import { Project } from "../project/project.js";
import { tidy } from "../project/tidy.js";
import { counted, print, printFile, tell } from "../terminal/output.js";
import { command, projectArgs } from "./options.js";
import { describeCoverage, describeProblem } from "./problems.js";

export const updateErrors = command(
  "update-errors <grammar>",
  "Create the messages file, or bring it up to date in place",
  (yargs) =>
    projectArgs(yargs)
      .option("sort", { type: "boolean", describe: "Put the entries in the order of the grammar's rules" })
      .option("prune", {
        type: "boolean",
        describe: "Remove stale sentences and their entries, and print them",
      }),
  async (args) => {
    const project = await Project.open({ ...args, create: true });
    const { messagesPath: path, stored } = project;
    const { file, added, removed, pruned, isReordered } = tidy(project, args);
    const { saved, changed } = project.save(file);
    if (pruned?.sentences) printFile(`${printMessages(pruned.removed)}\n`);
    const report = saved.check();

    for (const problem of report.problems)
      if (!isMissingMessage(problem)) tell(describeProblem(path, problem));
    const entries = counted(added, "entry", "entries");
    if (!stored) print(`Created ${path} with ${entries}.`);
    else if (!changed) print(`${path} is up to date.`);
    else {
      const changes = [
        added ? `${entries} added` : [],
        removed ? `${counted(removed, "needless placeholder")} removed` : [],
        pruned?.sentences ? `${counted(pruned.sentences, "stale sentence")} removed` : [],
        isReordered ? "sorted" : [],
      ].flat();
      print(`Updated ${path}: ${changes.join(", ") || "comments refreshed"}.`);
    }
    print(describeCoverage(report));
  },
);

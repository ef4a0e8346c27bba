import { isMissingMessage } from "../../src/messages/check.js";
import { Project } from "../project/project.js";
import { counted, print, tell } from "../terminal/output.js";
import { command, projectArgs } from "./options.js";
import { describeCoverage, describeProblem } from "./problems.js";

export const updateErrors = command(
  "update-errors <grammar>",
  "Create the messages file, or bring it up to date in place",
  projectArgs,
  async (args) => {
    const project = await Project.open({ ...args, create: true });
    const { messagesPath: path, stored } = project;
    const { file, added, removed } = project.update();
    const { saved, changed } = project.save(file);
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
      ].flat();
      print(`Updated ${path}: ${changes.join(", ") || "comments refreshed"}.`);
    }
    print(describeCoverage(report));
  },
);

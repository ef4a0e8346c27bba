import { analyse } from "../../src/messages/analysis.js";
import { checkMessages, isMissingMessage } from "../../src/messages/check.js";
import { printMessages } from "../../src/messages/file.js";
import { updateMessages } from "../../src/messages/update.js";
import { rewriteText } from "../files/write.js";
import { errorStatesOf, loadProject, parseMessagesFile } from "../project/project.js";
import { counted, print, tell } from "../terminal/output.js";
import { command, projectArgs } from "./options.js";
import { describeCoverage, describeProblem } from "./problems.js";

export const updateErrors = command(
  "update-errors <grammar>",
  "Create the messages file, or bring it up to date in place",
  projectArgs,
  async (args) => {
    const project = await loadProject({ ...args, create: true });
    const { grammar, messagesPath: path, stored } = project;
    const states = errorStatesOf(project);
    const { file, added, removed } = updateMessages(project.analysis, states);
    const text = printMessages(file);
    // Reading the text back gives its new line numbers, and proves it sound before it is written.
    const report = checkMessages(analyse(grammar, parseMessagesFile(grammar, { path, text })), states);
    const changed = rewriteText(path, stored, text);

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

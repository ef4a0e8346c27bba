import { printSentence } from "../../src/automaton/grammar.js";
import { analyse } from "../../src/messages/analysis.js";
import { printMessages } from "../../src/messages/file.js";
import { updateMessages } from "../../src/messages/update.js";
import { errorStatesOf, loadProject } from "../load/project.js";
import { printFile, printJson } from "../terminal/output.js";
import { command, formatOption, projectArgs } from "./options.js";

export const listErrors = command(
  "list-errors <grammar>",
  "Print every error state, as a messages file",
  (yargs) => projectArgs(yargs).option("format", formatOption("text", "json")),
  async (args) => {
    const project = await loadProject(args);
    const { grammar, analysis } = project;
    const states = errorStatesOf(project);
    if (args.format === "json")
      return printJson({
        states: states.map(({ state, sentence }) => ({ state, sentence: printSentence(grammar, sentence) })),
      });
    // The directives decide what the error states are, so the output is whole only with them.
    const directives = analysis.file.filter(({ kind }) => kind === "directive");
    printFile(printMessages(updateMessages(analyse(grammar, directives), states).file));
  },
);

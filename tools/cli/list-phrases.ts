import { printRewording } from "../../src/messages/file/rewording.js";
import { Project } from "../project/project.js";
import { printFile } from "../terminal/output.js";
import { command, messagesArgs } from "./options.js";

export const listPhrases = command(
  "list-phrases <grammar>",
  "Print the fixed phrases and nouns of diagnostics, as lines to translate",
  messagesArgs,
  async (args) => {
    const { grammar, analysis } = await Project.open(args);
    printFile(`${printRewording(grammar, analysis).join("\n")}\n`);
  },
);

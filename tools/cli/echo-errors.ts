import { linesOf } from "../../src/messages/file.js";
import { Project } from "../project/project.js";
import { printFile } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { command, messagesArgs } from "./options.js";

export const echoErrors = command(
  "echo-errors <grammar>",
  "Print the sentences of the messages file, one a line",
  messagesArgs,
  async (args) => {
    const project = await Project.open(args);
    const { analysis, stored, messagesPath } = project;
    if (!stored) throw new UserError(`There is no ${messagesPath} yet. update-errors creates it.`);
    const printed = new Map(
      analysis.claims.map(({ line, sentence }) => [line, project.printSentence(sentence)]),
    );
    const sentences = linesOf(analysis.file).filter(({ kind }) => kind === "sentence");
    printFile(sentences.map((line) => `${printed.get(line) ?? line.text.trim()}\n`).join(""));
  },
);

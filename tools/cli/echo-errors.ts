import { printSentence } from "../../src/automaton/grammar.js";
import { linesOf } from "../../src/messages/file.js";
import { loadProject } from "../project/project.js";
import { printFile } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { command, messagesArgs } from "./options.js";

export const echoErrors = command(
  "echo-errors <grammar>",
  "Print the sentences of the messages file, one a line",
  messagesArgs,
  async (args) => {
    const { grammar, analysis, stored, messagesPath } = await loadProject(args);
    if (!stored) throw new UserError(`There is no ${messagesPath} yet. update-errors creates it.`);
    const printed = new Map(
      analysis.claims.map(({ line, sentence }) => [line, printSentence(grammar, sentence)]),
    );
    const sentences = linesOf(analysis.file).filter(({ kind }) => kind === "sentence");
    printFile(sentences.map((line) => `${printed.get(line) ?? line.text.trim()}\n`).join(""));
  },
);

import { variantsOf } from "../../src/messages/file/variants.js";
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
    const sentences = [
      ...analysis.claims.map((claim) => ({ ...claim, text: project.printSentence(claim.sentence) })),
      ...analysis.stale.map((stale) => ({
        ...stale,
        text: variantsOf(stale.line.text)[stale.variant].trim(),
      })),
    ].sort((a, b) => a.line.number - b.line.number || a.variant - b.variant);
    printFile(sentences.map(({ text }) => `${text}\n`).join(""));
  },
);

import { printMessages } from "../../src/messages/file.js";
import { mergeMessages } from "../../src/messages/merge.js";
import { readText } from "../files/read.js";
import { loadGrammar, parseMessagesFile } from "../project/project.js";
import { printFile, warn } from "../terminal/output.js";
import { command, twoFilesArgs } from "./options.js";

export const mergeErrors = command(
  "merge-errors <grammar> <a> <b>",
  "Print B with the messages of A added",
  twoFilesArgs,
  async (args) => {
    const { grammar } = await loadGrammar(args);
    const [a, b] = [args.a, args.b].map((path) => parseMessagesFile(grammar, readText(path)));
    const { file, conflicts } = mergeMessages(grammar, a, b);
    for (const line of conflicts)
      warn(
        `${args.a}:${line}: ${args.b} words this differently, and wins. This wording is kept as a # CONFLICT comment.`,
      );
    printFile(printMessages(file));
  },
);

import { printMessages } from "../../src/messages/file.js";
import { mergeMessages } from "../../src/messages/merge.js";
import { printFile, warn } from "../terminal/output.js";
import { command } from "./options.js";
import { openBoth, twoFilesArgs } from "./two-files.js";

export const mergeErrors = command(
  "merge-errors <grammar> <a> <b>",
  "Print B with the messages of A added",
  twoFilesArgs,
  async (args) => {
    const [a, b] = await openBoth(args);
    // The merge regenerates the comments, which are the only record of an earlier grammar.
    const { file, conflicts } = mergeMessages(b.grammar, a.carrying.file, b.carrying.file);
    for (const line of conflicts)
      warn(
        `${args.a}:${line}: ${args.b} words this differently, and wins. This wording is kept as a # CONFLICT comment.`,
      );
    printFile(printMessages(file));
  },
);

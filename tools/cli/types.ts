// The `types` command, which writes a TypeScript module for a grammar's trees.

import { command, grammarArgs, textOption, watchOption } from "./options.js";

export const types = command(
  "types <grammar>",
  "Write a TypeScript module with the node names and typed views of the trees",
  (yargs) =>
    grammarArgs(yargs)
      .option("output", { ...textOption("The module's file. Without one, it is printed"), alias: "o" })
      .option("check", { type: "boolean", describe: "Write nothing, and fail if the file is out of date" })
      .option("watch", watchOption),
  async (args) => {
    const { checkOutputOptions, runTypes } = await import("./types-run.js");
    checkOutputOptions(args);
    if (!args.watch) return runTypes(args);
    const outputs = args.output && !args.check ? [args.output] : [];
    return (await import("./watch.js")).watch({ command: "types", args, readsMessages: false, outputs });
  },
);

// The arguments of the `init` command. init-run.ts does its work, and loads only when the command runs.

import { command, textOption } from "./options.js";

export const init = command(
  "init <name>",
  "Make the current folder a language package, or add the parts that it lacks",
  (yargs) =>
    yargs
      .positional("name", { type: "string", demandOption: true, describe: "The name of the package" })
      .option("grammar", textOption("The grammar to use, if the folder has several")),
  async ({ name, grammar }) => (await import("./init-run.js")).initialise(name, grammar),
);

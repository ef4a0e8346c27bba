// The arguments of the `test` command. test-run.ts does its work, and loads only when the command runs.

import type { Options } from "yargs";
import { UserError } from "../user-error.js";
import { checksOption, command, countOption, formatOption, projectArgs, readPercent } from "./options.js";
import { seedOption, textOption, watchOption } from "./options.js";

function pathsOption(describe: string): Options & { type: "string"; array: true } {
  return { type: "string", array: true, requiresArg: true, describe };
}

function checkCombination(args: Partial<Record<string, unknown>>): void {
  const references = ["reference", "referenceModule", "against"].filter((name) => args[name] !== undefined);
  if (references.length > 1)
    throw new UserError("Give only one of --reference, --reference-module and --against in a run.");
  if (args.update && args.watch)
    throw new UserError(
      "--update and --watch do not go together, since every saved mistake would be recorded as right.",
    );
  if (args.yes && !args.update)
    throw new UserError("--yes answers the questions of --update. Give both, or neither.");
}

export const test = command(
  "test <grammar> [files..]",
  "Find where a grammar differs from its language: in tree cases, real files and generated texts",
  (yargs) =>
    projectArgs(yargs)
      .positional("files", {
        type: "string",
        array: true,
        describe: "Files of tree cases. Without any files, the grammar's test folder is used",
      })
      .option("valid", pathsOption("Files, folders or globs that must parse"))
      .option("invalid", pathsOption("Files, folders or globs that must not parse"))
      .option("checks", checksOption)
      .option("extension", textOption("Take only the files with this extension from a folder"))
      .option("grep", textOption("Run only the cases whose name matches this regular expression"))
      .option("update", { type: "boolean", describe: "Write the missing and wrong trees of the cases" })
      .option("yes", { type: "boolean", describe: "With --update, record trees with new error nodes too" })
      .option("reference", textOption('A parser to compare with, as in "luac -p {}". Status 0 means valid'))
      .option("reference-module", textOption("A module whose default export says whether a text is valid"))
      .option("against", textOption("Another version of the grammar to compare with"))
      .option("samples", countOption("samples", "How many generated texts to compare"))
      .option("seed", seedOption)
      .option(
        "timeout",
        countOption("timeout", "How many seconds the reference may take for a text (default 10)"),
      )
      .option(
        "jobs",
        countOption("jobs", "How many reference commands run at a time (default: one for each processor)"),
      )
      .option("min-coverage", textOption("Fail unless this percentage of the alternatives is used"))
      .option("strict", { type: "boolean", describe: "Fail on warnings too" })
      .option("all", { type: "boolean", describe: "List every finding and every unused alternative" })
      .option("format", formatOption("text", "json", "github"))
      .option("watch", watchOption),
  async (args) => {
    checkCombination(args);
    const minCoverage = args.minCoverage === undefined ? undefined : readPercent(args.minCoverage);
    if (args.watch) return (await import("./watch.js")).watch({ command: "test", args, readsMessages: true });
    // yargs puts the words after `--` in `_`.
    const files = [...(args.files ?? []), ...(args._ ?? []).slice(1).map(String)];
    await (await import("./test-run.js")).testGrammar({ ...args, files, minCoverage });
  },
);

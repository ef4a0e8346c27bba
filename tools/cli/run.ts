// Reads a command line with yargs, which also gives help, completion and errors. quick.ts is the fast path.

import { packageVersion } from "../package-root.js";
import { printFile } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { completion } from "./completion.js";
import { withCommandGroups } from "./help.js";
import type { Command } from "./options.js";

/** yargs drops a lone `-` from a list of positional arguments, so it reads this word instead. No argument has a NUL. */
const DASH = "\0-";

const hideDashes = (words: readonly string[]): readonly string[] =>
  words.includes("--get-yargs-completions") ? words : words.map((word) => (word === "-" ? DASH : word));

function restoreDashes(args: Record<string, unknown>): void {
  const restored = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(restored) : value === DASH ? "-" : value;
  for (const [name, value] of Object.entries(args)) args[name] = restored(value);
}

export async function run(args: readonly string[], commands: readonly Command[]): Promise<void> {
  const { default: yargs } = await import("yargs");
  const program = yargs();
  await program
    .middleware(restoreDashes, true)
    .scriptName("lezer-workbench")
    .usage(
      "A faster parser, a tested grammar and precise errors, for any Lezer grammar.\n\nUsage: $0 <command> <grammar> [options]",
    )
    .command([...commands, completion(program)])
    .example("$0 init tiny", "Start a language in this folder")
    .example("$0 update-errors my.grammar", "Create my.messages")
    .example("$0 interpret calc", "Explore a bundled language")
    .epilogue("Exit status: 0 fine, 1 findings, 2 could not run.")
    .demandCommand(1, "Name a command.")
    .recommendCommands()
    .strict()
    .detectLocale(false)
    .parserConfiguration({ "parse-positional-numbers": false, "dot-notation": false })
    .version(packageVersion())
    .alias("help", "h")
    .wrap(Math.min(process.stdout.columns || 110, 110))
    .exitProcess(false)
    .fail((message, error) => {
      if (error && error.name !== "YError") throw error;
      const usage = commands.find(({ command }) => command.split(" ")[0] === args[0])?.command;
      const missing =
        usage && !usage.includes("grammar")
          ? `An argument is missing. Write: lezer-workbench ${usage}`
          : "An argument is missing. The grammar comes first, before any --corpus.";
      const reason = (message ?? error.message).replace(/^Not enough non-option.*/, missing);
      throw new UserError(`${reason}\nRun lezer-workbench --help, or add --help to a command.`);
    })
    // With a callback, yargs hands over its output, such as the help, instead of printing it.
    .parseAsync(hideDashes(args), {}, (_error, _args, output) => {
      if (output) printFile(`${withCommandGroups(output)}\n`);
    });
}

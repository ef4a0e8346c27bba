// Every run loads every command, so each imports what reads text only when it needs it.

import yargs from "yargs";
import { packageVersion } from "../package-root.js";
import { UserError } from "../user-error.js";
import { build } from "./build.js";
import { checkErrors } from "./check-errors.js";
import { compareErrors } from "./compare-errors.js";
import { completion } from "./completion.js";
import { echoErrors } from "./echo-errors.js";
import { interpretError } from "./interpret-error.js";
import { interpret } from "./interpret.js";
import { listErrors } from "./list-errors.js";
import { listPhrases } from "./list-phrases.js";
import { mergeErrors } from "./merge-errors.js";
import { parse } from "./parse.js";
import { serve } from "./serve.js";
import { updateErrors } from "./update-errors.js";

export async function run(args: readonly string[]): Promise<void> {
  const program = yargs(args);
  await program
    .scriptName("lezer-workbench")
    .usage("Precise syntax error messages for Lezer grammars.\n\nUsage: $0 <command> <grammar> [options]")
    .command([
      listErrors,
      checkErrors,
      updateErrors,
      compareErrors,
      mergeErrors,
      echoErrors,
      listPhrases,
      interpret,
      interpretError,
      parse,
      build,
      serve,
      completion(program),
    ])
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
      const missing = "An argument is missing. The grammar comes first, before any --corpus.";
      const reason = (message ?? error.message).replace(/^Not enough non-option.*/, missing);
      throw new UserError(`${reason}\nRun lezer-workbench --help, or add --help to a command.`);
    })
    .parseAsync();
}

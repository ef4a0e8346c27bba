import { pathToFileURL } from "node:url";
import { locateGrammar } from "../files/locate.js";
import type * as Server from "../lsp/main.js";
import { builtTool } from "../package-root.js";
import { tell } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { checksOption, command, projectArgs } from "./options.js";

export const lsp = command(
  "lsp [grammar]",
  "Run a language server: for .grammar and .messages files, or for the language of a grammar",
  (yargs) =>
    projectArgs(yargs)
      .option("checks", checksOption)
      // Some clients add these by themselves.
      .option("stdio", { type: "boolean", hidden: true })
      .option("clientProcessId", { type: "string", hidden: true }),
  async (args) => {
    const { messages, top, dialect, checks, cache, plain } = args;
    const grammar = args.grammar && locateGrammar(args.grammar);
    if (!grammar && (messages ?? top ?? dialect ?? checks) !== undefined)
      throw new UserError(
        "--messages, --top, --dialect and --checks are for the server of a language. Name its grammar too.",
      );
    if (process.stdin.isTTY)
      tell(
        "This server waits for an editor on standard input. docs/editors.md has the set-up. Ctrl-C stops it.",
      );
    // It is a bundle of its own, so that no other command loads the protocol's library.
    const server = (await import(pathToFileURL(builtTool("lsp/main.js")).href)) as typeof Server;
    if (grammar) server.serveLanguage({ grammar, messages, top, dialect, checks, cache, plain });
    else server.serveAuthor({ cache, plain });
  },
);

import { print, tell } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { command, corpusOption, projectArgs, textOption } from "./options.js";

export const serve = command(
  "serve [grammar]",
  "Open the workbench page, to see the parser and write its messages",
  (yargs) =>
    projectArgs(yargs)
      .default("grammar", "calc")
      .option("corpus", corpusOption)
      .option("port", textOption("The port to listen on. By default, any free one")),
  async (args) => {
    const { port = "0" } = args;
    if (!/^\d+$/.test(port) || +port > 65535)
      throw new UserError(`--port takes a number up to 65535, not "${port}".`);
    const { Workspace } = await import("../web/workspace.js");
    const { listen } = await import("../web/server.js");
    const workspace = new Workspace(args, args.corpus ?? []);
    const address = await listen(workspace, +port);
    await workspace.start();
    print(address);
    tell("Open that address in a browser. Ctrl-C stops the server.");
  },
);

// The process in which `--watch` runs its command.

import type { LoadedGrammar } from "../generator/grammar.js";
import { fail, runProgram } from "../terminal/program.js";
import { answerTasks, reportProgress } from "../threads/protocol.js";
import { COMMANDS } from "./commands.js";
import type { WatchTasks } from "./watch.js";

/** Reports the files of the grammar's code before that code runs, since it may never return. */
async function reportFiles(loaded: LoadedGrammar, checksFile?: string): Promise<void> {
  const { moduleFiles } = await import("../code/module-files.js");
  reportProgress(await moduleFiles(loaded, checksFile));
}

const tasks: WatchTasks = {
  async run({ command, args }) {
    process.exitCode = 0;
    const { handler } = await COMMANDS.get(command)!();
    const onLoad = (loaded: LoadedGrammar): Promise<void> => reportFiles(loaded, args.checks);
    await handler({ ...args, watch: false, onLoad, follow: reportProgress }).catch(fail);
    return process.exitCode;
  },
};

process.on("disconnect", () => process.exit());
await runProgram(async () => answerTasks(tasks));

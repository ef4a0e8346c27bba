// The process in which `--watch` runs its command.

import type { LoadedGrammar } from "../generator/grammar.js";
import { fail, runProgram } from "../terminal/program.js";
import { COMMANDS } from "./commands.js";
import type { Job, News } from "./watch.js";

const send = (news: News): void => void process.send!(news);

/** Comes before the grammar's code runs, since that may never return. */
async function onLoad(loaded: LoadedGrammar): Promise<void> {
  const { moduleFiles } = await import("../code/module-files.js");
  send({ files: await moduleFiles(loaded) });
}

async function run({ command, args }: Job): Promise<void> {
  process.exitCode = 0;
  const { handler } = await COMMANDS.get(command)!();
  await handler({ ...args, watch: false, onLoad }).catch(fail);
  send({ status: process.exitCode });
}

await runProgram(async () => process.on("message", run).on("disconnect", () => process.exit()));

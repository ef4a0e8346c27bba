import { runProgram } from "../terminal/program.js";
import { COMMANDS } from "./commands.js";
import { readQuickly } from "./quick.js";
import { run } from "./run.js";
import { expectShortRun } from "./short-run.js";

/** These spend their time in the real parser, on any amount of text. */
const LONG_RUNS = ["test", "parse", "sample", "interpret", "lsp"];

await runProgram(async () => {
  const words = process.argv.slice(2);
  const command = await COMMANDS.get(words[0])?.();
  if (!LONG_RUNS.includes(words[0])) expectShortRun();
  const args = command && readQuickly(command, words.slice(1));
  if (args) return command.handler(args);
  return run(words, await Promise.all([...COMMANDS.values()].map((load) => load())));
});

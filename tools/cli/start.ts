import { runProgram } from "../terminal/program.js";
import { COMMANDS } from "./commands.js";
import { readQuickly } from "./quick.js";
import { run } from "./run.js";

await runProgram(async () => {
  const words = process.argv.slice(2);
  const command = await COMMANDS.get(words[0])?.();
  const args = command && readQuickly(command, words.slice(1));
  if (args) return command.handler(args);
  return run(words, await Promise.all([...COMMANDS.values()].map((load) => load())));
});

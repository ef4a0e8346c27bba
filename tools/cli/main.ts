#!/usr/bin/env node
import { runProgram } from "../terminal/program.js";
import { COMMANDS } from "./commands.js";
import { readQuickly } from "./quick.js";

// A static import of a command would fail on a missing peer dependency before anything could explain it.
await runProgram(async () => {
  const words = process.argv.slice(2);
  const command = await COMMANDS.get(words[0])?.();
  const args = command && readQuickly(command, words.slice(1));
  if (args) return command.handler(args);
  const { run } = await import("./run.js");
  return run(words, await Promise.all([...COMMANDS.values()].map((load) => load())));
});

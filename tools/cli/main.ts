#!/usr/bin/env node
import { runProgram } from "../terminal/program.js";

await runProgram(async () => {
  // A static import would fail on a missing peer dependency before anything could explain it.
  const { run } = await import("./run.js");
  return run(process.argv.slice(2));
});

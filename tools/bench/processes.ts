// Runs a script as a whole process.

import { spawnSync } from "node:child_process";
import { dependencyPath } from "./corpus.js";

export const GENERATOR = dependencyPath("@lezer/generator/src/lezer-generator.cjs");
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => process.stderr.write(" " + process.resourceUsage().maxRSS))`;

/** Returns what it wrote to standard error. `expected` is the highest exit status that is no failure. */
export function runProcess(args: readonly string[], expected = 0): string {
  const { stderr, status } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status === null || status > expected) throw new Error(stderr);
  return stderr;
}

/** In megabytes. The hook slows Node's start, so a short run is timed without it. */
export function peakMemory(args: readonly string[], expected = 0): number {
  const stderr = runProcess(["--import", REPORT_MEMORY, ...args], expected);
  return Math.round(+stderr.split(" ").at(-1)! / 1024);
}

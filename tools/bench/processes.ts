// Runs a Node script as a process of its own, so that a measurement includes Node's start.

import { spawnSync } from "node:child_process";
import { dependencyPath } from "./corpus.js";

export const GENERATOR = dependencyPath("@lezer/generator/src/lezer-generator.cjs");
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => process.stderr.write(" " + process.resourceUsage().maxRSS))`;

/** Runs Node with `args`, and returns its standard error output. Throws if the exit status is above `expected`. */
export function runProcess(args: readonly string[], expected = 0): string {
  const { stderr, status } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status === null || status > expected) throw new Error(stderr);
  return stderr;
}

/**
 * Runs Node with `args`, and returns its peak resident memory in megabytes. The hook that reports the memory slows
 * Node's start, so time a short run with `runProcess` instead.
 */
export function peakMemory(args: readonly string[], expected = 0): number {
  const stderr = runProcess(["--import", REPORT_MEMORY, ...args], expected);
  return Math.round(+stderr.split(" ").at(-1)! / 1024);
}

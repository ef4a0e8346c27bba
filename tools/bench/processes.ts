// Runs a Node script as a process of its own, so that a measurement includes Node's start.

import { spawnSync } from "node:child_process";
import { dependencyPath } from "./corpus.js";

export const GENERATOR = dependencyPath("@lezer/generator/src/lezer-generator.cjs");
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => process.stderr.write(" " + process.resourceUsage().maxRSS))`;
const RELAY = `process.exitCode = child_process.spawnSync(process.execPath, process.argv.slice(1), { stdio: "inherit" }).status ?? 255`;

/**
 * Wraps Node's arguments, so that the process reports only its own peak memory. On Linux, the peak of a new process
 * starts at the size of its parent, so a small process stands between the benchmark and the measured process.
 */
export const withOwnPeak = (args: readonly string[]): string[] => ["--eval", RELAY, "--", ...args];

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
  const stderr = runProcess(withOwnPeak(["--import", REPORT_MEMORY, ...args]), expected);
  return Math.round(+stderr.split(" ").at(-1)! / 1024);
}

// Times several parsers side by side, each in a warm process of its own.
//
// The engine runs the grammar's tokenizers and parts of Lezer. In a shared process, V8 would optimise that code for
// both callers at once, and neither would run as it does for a user. The processes take turns in each round, and only
// one works at a time, so their ratio holds even when the machine's speed drifts.

import { fork } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { median, sum } from "../measure.js";
import type { Job } from "./job.js";

/** The milliseconds that one contender took. All are medians over the rounds. */
export interface Times {
  /** The time for all texts or keystrokes together. */
  readonly total: number;
  /** The time for each text or keystroke. */
  readonly each: readonly number[];
  /** Returns the time for the texts with these indexes together. */
  totalOf(indexes: readonly number[]): number;
}

/** Sends a message to race-run.ts, and returns the times of the round that it runs. */
function runRound(child: ChildProcess, message: Job | "again"): Promise<number[]> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new Error("A timed process failed."));
    child.once("exit", onExit).once("message", (times: number[]) => {
      child.off("exit", onExit);
      resolve(times);
    });
    child.send(message);
  });
}

/** Warms up a process for each job, and then times `rounds` rounds. */
export async function race(jobs: readonly Job[], rounds: number): Promise<Times[]> {
  const children = jobs.map(() =>
    fork(new URL("./race-run.js", import.meta.url), { execArgv: ["--expose-gc"] }),
  );
  try {
    for (const [i, child] of children.entries()) await runRound(child, jobs[i]);
    const results = jobs.map((): number[][] => []);
    for (let round = 0; round < rounds; round++)
      for (const [i, child] of children.entries()) results[i].push(await runRound(child, "again"));
    return results.map((all) => ({
      total: median(all.map(sum)),
      totalOf: (indexes) => median(all.map((times) => sum(indexes.map((task) => times[task])))),
      each: all[0].map((_, task) => median(all.map((times) => times[task]))),
    }));
  } finally {
    for (const child of children) child.kill();
  }
}

// The process of one contender in race.ts. The first message is its job, for which it warms up. Each further message
// starts a round. It answers each message with the milliseconds that each task took.

import { setImmediate } from "node:timers/promises";
import { prepare } from "./contenders.js";
import type { Job, Work } from "./job.js";

/** V8 optimises a function only after it has run for some time, so the warm-up is measured in time. */
const WARM_UP_MS = 800;

async function timeRound({ tasks, cleanUp }: Work): Promise<number[]> {
  const times = tasks.map((task) => {
    const start = performance.now();
    task();
    return performance.now() - start;
  });
  cleanUp?.();
  // Node runs the finalizers of native objects from the event loop.
  await setImmediate();
  return times;
}

let work: Work;

process.on("message", async (message: Job | "again") => {
  if (message !== "again") {
    work = await prepare(message);
    const end = performance.now() + WARM_UP_MS;
    while (performance.now() < end) await timeRound(work);
  }
  process.send!(message === "again" ? await timeRound(work) : []);
});

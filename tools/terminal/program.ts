// What every binary does around its own work: exit statuses, and errors without stack traces.

import { reasonOf, UserError } from "../user-error.js";
import { paint, tell } from "./output.js";
import { explainMissingPeer } from "./peers.js";

export const FINDINGS = 1;
export const COULD_NOT_RUN = 2;

export function describeError(error: unknown): string {
  if (error instanceof UserError) return error.message;
  const missingPeer = explainMissingPeer(error);
  if (missingPeer) return missingPeer;
  const detail = (process.env.LEZER_WORKBENCH_DEBUG && (error as Error)?.stack) || reasonOf(error);
  return `${detail}\nThis is a fault in lezer-workbench. Set LEZER_WORKBENCH_DEBUG=1 for details to report.`;
}

export function fail(error: unknown): void {
  tell(`${paint("red", "error:")} ${describeError(error)}`);
  process.exitCode = COULD_NOT_RUN;
}

export async function runProgram(main: () => Promise<unknown>): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen all that it wants.
    if (error.code !== "EPIPE") fail(new UserError(`Cannot write the output: ${reasonOf(error)}.`));
    process.exit();
  });
  process.stderr.on("error", () => {});
  process.on("uncaughtException", (error) => {
    fail(error);
    process.exit();
  });
  await main().catch(fail);
}

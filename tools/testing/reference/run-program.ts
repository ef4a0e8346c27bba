// Runs a reference's program once, with a time limit, and keeps the start of its output.

import { spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import { FILE_MARK } from "./command-words.js";
import type { ReferenceCommand } from "./command-words.js";
import { startDeadline } from "./deadline.js";
import { HAS_PROCESS_GROUPS, killGroup } from "./leftovers.js";
import type { Leftovers } from "./leftovers.js";

/** How much of stdout and of stderr is kept. The rest is read and dropped, so that the program never blocks. */
const MAX_OUTPUT_BYTES = 64 * 1024;
/** How long to wait for the output to end after the program has. A server that it started may keep the pipes open. */
const OUTPUT_SECONDS = 0.2;

export interface ProgramEnd {
  /** Null if a signal ended the program. */
  readonly status: number | null;
  readonly signal: string | null;
  readonly isTimedOut: boolean;
  /** The start of stderr, and then the start of stdout. */
  readonly output: string;
}

function capture(stream: Readable | null): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  stream?.on("data", (chunk: Buffer) => {
    if (size < MAX_OUTPUT_BYTES) chunks.push(chunk);
    size += chunk.length;
  });
  return () => Buffer.concat(chunks).toString("utf8", 0, MAX_OUTPUT_BYTES);
}

function start(
  { program, args, variables, readsInput }: ReferenceCommand,
  file: string,
): ReturnType<typeof spawn> {
  const withFile = (word: string): string => word.split(FILE_MARK).join(file);
  const ownVariables = Object.entries(variables).map(([name, value]) => [name, withFile(value)]);
  const input = readsInput ? openSync(file, "r") : "ignore";
  try {
    return spawn(program, args.map(withFile), {
      stdio: [input, "pipe", "pipe"],
      env: { ...process.env, ...Object.fromEntries(ownVariables) },
      detached: HAS_PROCESS_GROUPS,
    });
  } finally {
    if (input !== "ignore") closeSync(input);
  }
}

/** Rejects if the program cannot be started. */
export function runProgramOn(
  command: ReferenceCommand,
  file: string,
  { seconds, leftovers }: { seconds: number; leftovers: Leftovers },
): Promise<ProgramEnd> {
  return new Promise((resolve, reject) => {
    const child = start(command, file).on("error", reject);
    const { pid } = child;
    if (pid === undefined) return;
    leftovers.add(child);
    const [stderr, stdout] = [capture(child.stderr), capture(child.stdout)];
    let isTimedOut = false;
    let deadline = startDeadline(seconds, () => {
      isTimedOut = true;
      killGroup(pid);
    });
    child.on("exit", () => {
      deadline.cancel();
      deadline = startDeadline(OUTPUT_SECONDS, () => child.stdio.forEach((stream) => stream?.destroy()));
    });
    child.on("close", (status, signal) => {
      deadline.cancel();
      resolve({ status, signal, isTimedOut, output: `${stderr()}\n${stdout()}` });
    });
  });
}

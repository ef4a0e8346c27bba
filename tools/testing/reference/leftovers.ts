// Makes sure that a reference leaves no process and no temporary file behind.
//
// A signal handler would not be enough. It cannot run during a long parse, so Ctrl-C would have to wait, and `--watch`
// ends a run with SIGKILL. So a small process, cleaner.ts, is told of everything, and cleans up when this one is gone.

import { spawn } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { rmSync } from "node:fs";
import { builtTool } from "../../package-root.js";

/** Whether a process can be started as the leader of a group, which also holds the processes that it starts. */
export const HAS_PROCESS_GROUPS = process.platform !== "win32";

export function killGroup(leader: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -leader : leader, "SIGKILL");
  } catch {
    // The group has ended already.
  }
}

export function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A temporary file that cannot be removed is no reason to lose the results of a run.
  }
}

export class Leftovers {
  private readonly groups = new Set<number>();
  private readonly cleaner: ChildProcess;
  private readonly onExit = (): void => this.remove();

  constructor(private readonly folder?: string) {
    // The cleaner is detached, so that Ctrl-C does not reach it. It shares stderr, so that a program which reads our
    // output to its end also waits for the cleaning.
    this.cleaner = spawn(process.execPath, [builtTool("testing/reference/cleaner.js"), folder ?? ""], {
      stdio: ["pipe", "ignore", "inherit"],
      env: { ...process.env, NODE_OPTIONS: "" },
      detached: true,
      windowsHide: true,
    });
    // Without a cleaner, everything is still removed on an ordinary exit.
    this.cleaner.on("error", () => {}).unref();
    this.cleaner.stdin?.on("error", () => {});
    process.on("exit", this.onExit);
  }

  /** Follows a process that leads a group. When that process ends, the rest of its group is killed. */
  add(child: ChildProcess): void {
    const { pid } = child;
    if (pid === undefined) return;
    this.groups.add(pid);
    this.cleaner.stdin?.write(`+${pid}\n`);
    child.on("exit", () => {
      if (!this.groups.delete(pid)) return;
      if (HAS_PROCESS_GROUPS) killGroup(pid);
      this.cleaner.stdin?.write(`-${pid}\n`);
    });
  }

  /** Kills the processes that still run, and removes the folder. */
  remove(): void {
    this.groups.forEach(killGroup);
    this.groups.clear();
    if (this.folder) removeFolder(this.folder);
    this.cleaner.kill("SIGKILL");
    process.off("exit", this.onExit);
  }
}

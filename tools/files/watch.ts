// Watches files for changes.

import { statSync } from "node:fs";

/** On average, a save is noticed after half of this time. */
const INTERVAL_MS = 50;

/** Returns a string that changes whenever the file does. It is empty if there is no such file. */
function stampOf(path: string): string {
  try {
    // Most paths are only where a module might appear, and an exception for each would be slow.
    const stats = statSync(path, { throwIfNoEntry: false });
    // A program such as `cp -p` sets the mtime back, but no program can do that to the ctime.
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}

/** Polls, because that also sees files that are replaced by a rename, do not exist yet, or lie on a shared disk. */
export class Watcher {
  private readonly stamps = new Map<string, string>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly onChange: (paths: string[]) => void) {}

  add(paths: readonly string[]): void {
    for (const path of paths) if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** The process then stays alive until `stop` is called. */
  start(intervalMs = INTERVAL_MS): void {
    this.timer = setInterval(() => {
      const changed = [...this.stamps.keys()].filter((path) => this.stamps.get(path) !== stampOf(path));
      for (const path of changed) this.stamps.set(path, stampOf(path));
      if (changed.length) this.onChange(changed);
    }, intervalMs);
  }

  stop(): void {
    clearInterval(this.timer);
  }
}

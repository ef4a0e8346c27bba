import { statSync } from "node:fs";

/** Half of this is added to the wait for each save. */
const INTERVAL_MS = 50;
/** A stamp that no file has. */
const CHANGED = "changed";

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
  private isStopped = false;

  /** `onChange` is not called again until it has finished. */
  constructor(
    private readonly onChange: (paths: string[]) => Promise<void>,
    private readonly intervalMs = INTERVAL_MS,
  ) {}

  add(paths: readonly string[]): void {
    for (const path of paths) if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** Runs `work` with a signal that fires if the file changes meanwhile. `onChange` then hears of it as usual. */
  async untilChanged<T>(path: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    const timer = setInterval(() => {
      if (this.stamps.get(path) === stampOf(path)) return;
      // The file may have changed back by the next look.
      this.stamps.set(path, CHANGED);
      controller.abort();
    }, this.intervalMs);
    return work(controller.signal).finally(() => clearInterval(timer));
  }

  start({ keepsAlive = false } = {}): void {
    const timer = setTimeout(async () => {
      if (this.isStopped) return;
      const changed = [...this.stamps]
        .filter(([path, stamp]) => stamp !== stampOf(path))
        .map(([path]) => path);
      for (const path of changed) this.stamps.set(path, stampOf(path));
      if (changed.length) await this.onChange(changed);
      this.start({ keepsAlive });
    }, this.intervalMs);
    if (!keepsAlive) timer.unref();
  }

  stop(): void {
    this.isStopped = true;
  }
}

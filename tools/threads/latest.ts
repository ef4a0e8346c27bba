// Work that follows a changing text: it is done for the latest version, and never twice at once.

import { setTimeout as sleep } from "node:timers/promises";

/** `skip` fires when there is a newer version, and `stop` once the work has had its time to end by itself. */
export interface Signals {
  readonly skip: AbortSignal;
  readonly stop: AbortSignal;
}

/** The changes of one keystroke or one paste come within this time. */
const SETTLE_MS = 20;
/** A thread that ends its work stays warm, and one that is stopped must start again. */
const GRACE_MS = 500;

export class Latest {
  private outdate?: () => void;
  private isWanted = false;
  private isBusy = false;

  constructor(
    private readonly work: (signals: Signals) => Promise<void>,
    /** Hears of the errors of work that is not outdated. */
    private readonly onError: (error: unknown) => void,
    private readonly graceMs = GRACE_MS,
  ) {}

  request(): void {
    this.cancel();
    this.isWanted = true;
    if (!this.isBusy) void this.loop();
  }

  cancel(): void {
    this.isWanted = false;
    this.outdate?.();
  }

  private async loop(): Promise<void> {
    for (this.isBusy = true; this.isWanted;) {
      await sleep(SETTLE_MS);
      if (this.isWanted) await this.runOnce();
    }
    this.isBusy = false;
  }

  private async runOnce(): Promise<void> {
    const [skip, stop] = [new AbortController(), new AbortController()];
    let timer: NodeJS.Timeout | undefined;
    this.isWanted = false;
    this.outdate = () => {
      skip.abort();
      timer ??= setTimeout(() => stop.abort(), this.graceMs);
    };
    try {
      await this.work({ skip: skip.signal, stop: stop.signal });
    } catch (error) {
      if (!skip.signal.aborted) this.onError(error);
    }
    this.outdate = undefined;
    clearTimeout(timer);
  }
}

/** The promise's value, or nothing if that takes longer than `ms`. */
export async function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  const timer = new AbortController();
  return Promise.race([promise, sleep(ms, undefined, { signal: timer.signal })]).finally(() => timer.abort());
}

/** Stops waiting when the signal fires, and lets the work go on. */
export function unlessAborted<T>(signal: AbortSignal, promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

// Runs work whose input keeps changing, such as a check while the user types: for the latest input, one run at a time.

import { setTimeout as sleep } from "node:timers/promises";

export interface Signals {
  /** Fires as soon as there is a newer input. The work should begin no further step. */
  readonly skip: AbortSignal;
  /** Fires if the work is still running some time after `skip`. Its worker is then stopped. */
  readonly stop: AbortSignal;
}

/** The work starts after this delay, because one keystroke or paste can arrive as several changes. */
const SETTLE_MS = 20;
/** The time between `skip` and `stop`. A worker that finishes by itself stays warm, but a stopped one starts cold. */
const GRACE_MS = 500;

export class Latest {
  isBusy = false;
  private outdate?: () => void;
  private isWanted = false;

  constructor(
    private readonly work: (signals: Signals) => Promise<void>,
    /** Receives the errors of work that is not outdated. */
    private readonly onError: (error: unknown) => void,
    private readonly times: { readonly settleMs?: number; readonly graceMs?: number } = {},
  ) {}

  /** Says that the input has changed. A run in progress becomes outdated, and a new run follows it. */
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
    const { settleMs = SETTLE_MS } = this.times;
    this.isBusy = true;
    while (this.isWanted) {
      if (settleMs) await sleep(settleMs);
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
      timer ??= setTimeout(() => stop.abort(), this.times.graceMs ?? GRACE_MS);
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

/** Returns the promise's value, or undefined if the promise takes longer than `ms`. */
export async function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  const timer = new AbortController();
  return Promise.race([promise, sleep(ms, undefined, { signal: timer.signal })]).finally(() => timer.abort());
}

/** Stops waiting when the signal fires, but lets the work continue. */
export function unlessAborted<T>(signal: AbortSignal, promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

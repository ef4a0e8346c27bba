// What both kinds of reference share: a cache of verdicts, and giving up on a reference that keeps hanging.

import type { Reference, ReferenceVerdict } from "../../../src/grammar/testing/reference.js";
import { counted } from "../../terminal/output.js";

/** How many seconds a reference may take for one text, unless the user sets a limit. */
export const DEFAULT_TIME_LIMIT = 10;

/** Shrinking tries the same short texts again and again. A long text seldom comes twice. */
const MAX_CACHED_LENGTH = 1000;
/** The cache is emptied at this size, so that a long run does not fill the memory. */
const MAX_CACHED_TEXTS = 50_000;
/** A reference may stall on a few odd texts. Beyond these numbers, waiting for it would take most of the run. */
const MAX_STALLS = { inARow: 3, inAll: 10 };

/**
 * A stall is a failure that costs much more time than a verdict: a timeout, or a module that has to be loaded again.
 * Other failures cost nothing, so they are no reason to give up.
 */
export type ReferenceOutcome = ReferenceVerdict | { readonly kind: "stall"; readonly reason: string };

export interface ReferenceRunner {
  /** Queues a text. Never rejects. */
  run(text: string): Promise<ReferenceOutcome>;
  /** Stops all work. The texts in the queue must still get an outcome, but it is ignored. */
  close(): void;
}

export const CLOSED: ReferenceVerdict = { kind: "failure", reason: "The reference has been closed." };

export function timedOut(seconds: number): ReferenceOutcome {
  return { kind: "stall", reason: `The reference did not answer within ${counted(seconds, "second")}.` };
}

export class GuardedReference implements Reference {
  private readonly cache = new Map<string, Promise<ReferenceVerdict>>();
  private readonly stalls = { inARow: 0, inAll: 0 };
  private latest?: Promise<ReferenceVerdict>;
  /** Once the reference is closed or given up on, this is the answer for every text that is not in the cache. */
  private finalAnswer?: ReferenceVerdict;

  constructor(
    readonly name: string,
    private readonly runner: ReferenceRunner,
  ) {}

  judge(text: string): Promise<ReferenceVerdict> {
    const cached = this.cache.get(text);
    if (cached) return cached;
    if (this.finalAnswer) return Promise.resolve(this.finalAnswer);
    const verdict = (this.latest = this.inTurn(this.latest, this.runner.run(text)));
    if (this.cache.size >= MAX_CACHED_TEXTS) this.cache.clear();
    if (text.length <= MAX_CACHED_LENGTH) this.cache.set(text, verdict);
    return verdict;
  }

  close(): void {
    this.stop(CLOSED);
  }

  /** Counts outcomes in the order of the calls, so that no verdict depends on which job happens to end first. */
  private async inTurn(previous: unknown, running: Promise<ReferenceOutcome>): Promise<ReferenceVerdict> {
    await previous;
    const outcome = this.finalAnswer ?? (await running);
    if (this.finalAnswer) return this.finalAnswer;
    if (outcome.kind !== "stall") {
      this.stalls.inARow = 0;
      return outcome;
    }
    const [inARow, inAll] = [++this.stalls.inARow, ++this.stalls.inAll];
    if (inARow >= MAX_STALLS.inARow || inAll >= MAX_STALLS.inAll) {
      const reason = `The reference was not asked any more, since it had hung or ended early on ${inAll} texts.`;
      this.stop({ kind: "failure", reason });
    }
    return { kind: "failure", reason: outcome.reason };
  }

  private stop(answer: ReferenceVerdict): void {
    if (this.finalAnswer) return;
    this.finalAnswer = answer;
    this.runner.close();
  }
}

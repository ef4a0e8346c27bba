/** A computation that pauses often, so that an editor can answer keys meanwhile. Pauses never change its result. */
export type Work<T> = Generator<void, T, void>;

export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

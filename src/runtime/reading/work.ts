// The runtime's long computations are generators that yield often, so that an editor can pause them and respond to
// keys.

/** A computation that can be paused at each `yield`, and that returns a `T`. Pauses never change its result. */
export type Work<T> = Generator<void, T, void>;

/** Runs a computation to its end without pausing, and returns its result. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

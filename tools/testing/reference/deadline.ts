// A time limit for work that another process does.

/** Node's timers count up to 2 ** 31 - 1 milliseconds, and fire at once if they are given more. */
const MAX_MILLISECONDS = 2 ** 31 - 1;
/** The limit is counted in this many steps. */
const STEPS = 10;

interface Deadline {
  restart(): void;
  cancel(): void;
}

/**
 * Calls `onTimeout` after `seconds`. While this process is busy, for example with a long parse, it cannot hear an
 * answer. A single timer would then blame the reference. Here, any busy stretch uses up only one step.
 */
export function startDeadline(seconds: number, onTimeout: () => void): Deadline {
  let stepsLeft = STEPS;
  const timer = setInterval(
    () => {
      if (--stepsLeft > 0) return;
      clearInterval(timer);
      onTimeout();
    },
    Math.min((seconds * 1000) / STEPS, MAX_MILLISECONDS),
  );
  return { restart: () => void (stepsLeft = STEPS + 1), cancel: () => clearInterval(timer) };
}

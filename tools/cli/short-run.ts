import { loadV8 } from "../load-v8.js";

/**
 * A command mostly ends within seconds, and spends much of that waiting for V8 to optimise it. Without inlining each
 * function is ready sooner: a short run gains a fifth, and a long one loses up to a seventh.
 */
export function expectShortRun(): void {
  // Loading `node:v8` would take a tenth of the shortest run, so only the runs that call this load it.
  const v8 = loadV8();
  v8.setFlagsFromString("--no-turbo-inlining");
}

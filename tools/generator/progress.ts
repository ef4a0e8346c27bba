import { basename } from "node:path";
import { showProgress } from "../terminal/progress.js";

export interface GeneratorWatch {
  progress(states: number): void;
  warn(warning: string): void;
  done(): void;
}

/** A progress line for the generator, which makes way for each warning. */
export function watchGenerator(
  path: string,
  warn: (warning: string) => void,
  doing = "Generating the parser for",
): GeneratorWatch {
  const label = `${doing} ${basename(path)}`;
  let line = showProgress(label);
  return {
    progress: (states) => line.update(`${states} states`),
    warn(warning) {
      line.done();
      warn(warning);
      line = showProgress(label);
    },
    done: () => line.done(),
  };
}

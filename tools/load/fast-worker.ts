// Runs the generator with our stages, for one grammar after another.

import { parentPort } from "node:worker_threads";
import { fastBuilder, Refusal } from "../../src/tables/build.js";
import type { WorkerMessage } from "./generator-thread.js";
import { failureOf } from "./grammar-error.js";
import { openSeam, readGenerator } from "./seam.js";

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);
const build = fastBuilder(openSeam(readGenerator()));

parentPort!.on("message", (text: string) => {
  const warnings: string[] = [];
  try {
    const { parser, terms, rules } = build(text, {
      includeNames: true,
      progress: (states) => post({ states }),
      warn(warning) {
        warnings.push(warning);
        post({ warning });
      },
    });
    post({ generated: { parser, terms, rules: rules(), warnings } });
  } catch (error) {
    post(failureOf(error, error instanceof Refusal));
  }
});

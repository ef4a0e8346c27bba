// Runs the generator. It has a thread of its own because it reads LOG when it loads,
// because it reports through console.log, and because it can need gigabytes.

import { parentPort, workerData } from "node:worker_threads";
import { buildParserFile, GenError } from "@lezer/generator";
import type { Generated } from "./generate.js";

export type WorkerMessage =
  { states: number } | { warning: string } | { generated: Generated } | { failure: string };

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);
const log = { productions: [] as string[], states: [] as string[] };
const warnings: string[] = [];

console.log = (text: string): void => {
  const count = /^(\d+) states after/.exec(text);
  if (count) post({ states: +count[1] });
  else if (/^0: /.test(text))
    for (const [, id, items] of text.matchAll(/^(\d+): ([^\n]*)/gm)) log.states[+id] = items;
  else if (text.includes(" -> ")) log.productions = text.split("\n");
};

try {
  const { parser, terms } = buildParserFile(workerData as string, {
    includeNames: true,
    warn(warning) {
      warnings.push(warning);
      post({ warning });
    },
  });
  post({ generated: { parser, terms, log, warnings } });
} catch (error) {
  const { message } = error as Error;
  const crash =
    `The generator itself failed on this grammar: ${message}. One known cause is two @top rules ` +
    "with the same body: wrap each body in a capitalised rule of its own.";
  post({ failure: error instanceof GenError ? message : crash });
}

// Runs the generator as it is, for one grammar. It reads LOG when it loads, and reports through console.log.

import { parentPort } from "node:worker_threads";
import { buildParserFile, GenError } from "@lezer/generator";
import { automatonOf } from "../../src/core/automaton/automaton.js";
import { termNamesOf } from "../../src/core/automaton/lezer/decode.js";
import { readLog } from "../../src/core/automaton/log.js";
import type { WorkerMessage } from "./run.js";
import { failureOf } from "./failure.js";
import { ParserSource } from "./parser-source.js";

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

function warn(warning: string): void {
  warnings.push(warning);
  post({ warning });
}

parentPort!.once("message", (text: string) => {
  let files;
  try {
    files = buildParserFile(text, { includeNames: true, warn });
  } catch (error) {
    return post(failureOf(error, error instanceof GenError));
  }
  const parser = new ParserSource(files.parser).parser();
  post({ generated: { ...files, rules: readLog(automatonOf(parser), termNamesOf(parser), log), warnings } });
});

// Parses one file as the first work of a process, for first-parse.ts, and prints the measurements as JSON.
//
//   node first-parse-run.js LANGUAGE engine|Lezer FILE

import { readFileSync } from "node:fs";
import { loadParser } from "./languages.js";
import type { Language } from "./languages.js";

export interface FirstParse {
  /** The milliseconds that it took to import the engine. */
  readonly importTime: number;
  /** The milliseconds of the parse. For the engine they include `fastParser`, with its probe and its tables. */
  readonly time: number;
  /** The peak resident memory of the process, in megabytes. */
  readonly memory: number;
  /** The number of error nodes in the tree. In some languages, Lezer finds a few in a very long valid text. */
  readonly errors: number;
}

const [language, contender, file] = process.argv.slice(2);
const parser = await loadParser(language as Language);
const text = readFileSync(file, "utf8");

const start = performance.now();
const engine = contender === "engine" ? await import("../../../src/runtime/engine/index.js") : undefined;
const imported = performance.now();
const tree = (engine?.fastParser(parser) ?? parser).parse(text);
const time = performance.now() - imported;
const memory = process.resourceUsage().maxRSS / 1024;

let errors = 0;
for (const cursor = tree.cursor(); cursor.next();) if (cursor.type.isError) errors++;
console.log(JSON.stringify({ importTime: imported - start, time, memory, errors } satisfies FirstParse));

// Reads a data set of people's own mistakes, for the benchmark and for scripts/fit-weights.js.
//
// The data is not in this repository, so the user names it with an argument such as `@lezer/python=python.jsonl`. Each
// line of the file is a JSON object with the strings `broken` and `fixed`. docs/development.md describes the format.

import { resolve } from "node:path";
import { LRParser } from "@lezer/lr";
import { readText } from "../files/read.js";
import { UserError } from "../user-error.js";

/** A text with a syntax error, and the same text as its writer fixed it. */
export interface MistakeCase {
  readonly broken: string;
  readonly fixed: string;
  /** The line at which CPython reports the error, if the data has it. */
  readonly cpythonLine?: number;
}

/** The cases of one file, and the parser for their language. */
export interface MistakeSet {
  readonly packageName: string;
  readonly path: string;
  readonly parser: LRParser;
  readonly cases: readonly MistakeCase[];
}

async function importParser(packageName: string): Promise<LRParser> {
  const { parser } = await import(packageName).catch(() => {
    throw new UserError(
      `Cannot import ${packageName}. Name an installed Lezer package, such as @lezer/python.`,
    );
  });
  if (!(parser instanceof LRParser))
    throw new UserError(`${packageName} exports no LR parser named \`parser\`.`);
  return parser;
}

/** `location` is the file and the line number, for an error message. */
function parseCase(line: string, location: string): MistakeCase {
  let value;
  try {
    value = JSON.parse(line);
  } catch {
    throw new UserError(`${location}: This line is not valid JSON. Put one object on each line.`);
  }
  if (typeof value?.broken !== "string" || typeof value.fixed !== "string")
    throw new UserError(`${location}: This line needs an object with the strings "broken" and "fixed".`);
  const { broken, fixed, cpythonLine } = value;
  return { broken, fixed, cpythonLine: typeof cpythonLine === "number" ? cpythonLine : undefined };
}

/** Reads the set that `argument` names as `PACKAGE=FILE`. Throws a `UserError` if either part cannot be used. */
export async function readMistakeSet(argument: string): Promise<MistakeSet> {
  const [, packageName, file] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (!file)
    throw new UserError(`Expected PACKAGE=FILE, such as @lezer/python=python.jsonl, but found ${argument}.`);
  // `npm run` starts a script in the package's root. INIT_CWD is the folder in which the user typed the command.
  const { path, text } = readText(resolve(process.env.INIT_CWD ?? "", file));
  const cases = text
    .split("\n")
    .flatMap((line, i) => (line.trim() ? parseCase(line, `${path}:${i + 1}`) : []));
  if (!cases.length)
    throw new UserError(`${path} is empty. Each line needs an object with "broken" and "fixed".`);
  return { packageName, path, parser: await importParser(packageName), cases };
}

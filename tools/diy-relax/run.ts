// Runs a `diy-relax` command line, and prints its result.

import { didYouMean } from "../../src/core/text/suggest.js";
import { packageVersion } from "../package-root.js";
import { print, printJson, tell } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { flagError } from "./argument.js";
import { splitCommandLine } from "./command-line.js";
import type { CommandLine } from "./command-line.js";
import { withConfFiles } from "./conf.js";
import { formatError, RelaxRefusal } from "./findings.js";
import { FORMAT, valuesOf } from "./flags.js";
import { HELP } from "./help.js";
import { remarksOn } from "./remarks.js";
import { TOOLS } from "./tools.js";
import type { Tool } from "./tools.js";
import { ARCHITECTURES, Vocabulary } from "./vocabulary.js";

function vocabularyFor({ flags }: CommandLine): Vocabulary {
  const chosen = valuesOf(flags, "arch").at(-1);
  if (!chosen) return new Vocabulary(ARCHITECTURES[0]);
  const architecture = ARCHITECTURES.find(({ name }) => name === chosen.text);
  if (architecture) return new Vocabulary(architecture);
  const names = ARCHITECTURES.map(({ name }) => name).join(" or ");
  throw flagError(chosen, `There is no vocabulary for -arch ${chosen.text}. Use -arch ${names}.`);
}

function runTool(tool: Tool, args: readonly string[]): void {
  const typed = splitCommandLine(tool.name, args);
  const commandLine = { ...typed, flags: withConfFiles(typed.flags) };
  const format = valuesOf(typed.flags, FORMAT).at(-1)?.text ?? "text";
  if (format !== "text" && format !== "json")
    throw new UserError(`--format takes text or json, not ${format}.`);
  const vocabulary = vocabularyFor(commandLine);

  let result;
  try {
    result = tool.read(vocabulary, commandLine);
  } catch (error) {
    if (!(error instanceof RelaxRefusal)) throw error;
    tell(error.findings.map(formatError).join("\n"));
    process.exitCode = FINDINGS;
  } finally {
    // After an error too, since a flag such as `-variant` may be why a name is unknown.
    for (const remark of remarksOn(tool, commandLine, vocabulary)) tell(remark);
  }
  if (!result) return;
  if (format === "json") printJson(result.json);
  else print(result.lines().join("\n"));
}

export function run(args: readonly string[]): void {
  const [name, ...rest] = args;
  const tool = TOOLS.get(name);
  if (name === "help" || args.some((arg) => /^(--?help|-h)$/.test(arg)))
    return print((tool ?? TOOLS.get(rest[0]))?.help ?? HELP);
  if (args.some((arg) => /^--?version$/.test(arg))) return print(packageVersion());
  try {
    if (tool) return runTool(tool, rest);
    const names = [...TOOLS.keys()];
    throw new UserError(`Name a tool first: ${names.join(", ")}.${didYouMean(name ?? "", names)}`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${error.message}\nRun diy-relax ${tool ? `${name} ` : ""}--help.`);
  }
}

import { didYouMean } from "../../src/text/suggest.js";
import { packageVersion } from "../package-root.js";
import { print, printJson, tell, warn } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { formatFinding, Refusal } from "./findings.js";
import { IGNORED, splitCommandLine } from "./flags.js";
import type { Arities, CommandLine } from "./flags.js";
import { HELP } from "./help.js";
import { TOOLS } from "./tools.js";
import type { Tool } from "./tools.js";
import { ARCHITECTURES, Vocabulary } from "./vocabulary.js";

const SHARED: Arities = { arch: 1, format: 1, conf: 1 };

function vocabularyFor({ flags }: CommandLine): Vocabulary {
  const names = ARCHITECTURES.map(({ name }) => name);
  const chosen = flags.get("arch")?.at(-1) ?? names[0];
  if (!names.includes(chosen))
    throw new UserError(`There is no vocabulary for -arch ${chosen}. Use -arch ${names.join(" or ")}.`);
  return new Vocabulary(ARCHITECTURES[names.indexOf(chosen)]);
}

function runTool(tool: Tool, args: readonly string[]): void {
  const commandLine = splitCommandLine(args, { ...tool.flags, ...SHARED, ...IGNORED });
  const { flags } = commandLine;
  const format = flags.get("format")?.at(-1) ?? "text";
  if (format !== "text" && format !== "json")
    throw new UserError(`--format takes text or json, not ${format}.`);
  // To ignore it would be to show lists that are not the ones the tool would use.
  if (flags.has("conf"))
    throw new UserError("A -conf file is not read. Give the flags that it holds on the command line.");
  const vocabulary = vocabularyFor(commandLine);

  const ignored = [...flags.keys()].filter((flag) => flag in IGNORED && flag !== "variant");
  if (ignored.length)
    tell(`note: Ignored, as not bearing on the relaxations: ${ignored.map((flag) => `-${flag}`).join(" ")}`);
  if (flags.has("variant")) warn("-variant is ignored, so the names that it adds are unknown here.");

  const result = tool.read(vocabulary, commandLine);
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
    if (error instanceof UserError)
      throw new UserError(`${error.message}\nRun diy-relax ${tool ? `${name} ` : ""}--help.`);
    if (!(error instanceof Refusal)) throw error;
    tell(error.findings.map(formatFinding).join("\n"));
    process.exitCode = FINDINGS;
  }
}

// The three diy tools: the flags that each tool reads, and how its result is printed.

import { counted, paint } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import type { Argument } from "./argument.js";
import type { CommandLine } from "./command-line.js";
import { valuesOf } from "./flags.js";
import type { ToolName } from "./flags.js";
import { DIY7_HELP, DIYCROSS7_HELP, DIYONE7_HELP } from "./help.js";
import { readCumul, readCycle, readCycles, readList, readRelaxList } from "./readings.js";
import type { RelaxationList } from "./readings.js";
import type { Vocabulary } from "./vocabulary.js";
import { quoted, spell } from "./wording.js";

export interface ToolOutput {
  readonly json: object;
  lines(): string[];
}

export interface Tool {
  readonly name: ToolName;
  readonly help: string;
  /** The flags that `read` follows. */
  readonly flags: readonly string[];
  read(vocabulary: Vocabulary, commandLine: CommandLine): ToolOutput;
}

/** The tools skip empty arguments, such as a script's unset variables. */
function operandsOf({ operands }: CommandLine): Argument[] {
  const edges = operands.map((text, i) => ({ text, label: `argument ${i + 1}` })).filter(({ text }) => text);
  if (!edges.length) throw new UserError("Give the edges of a cycle, such as: PodWW Rfe PodRR Fre");
  return edges;
}

function listLines(flag: string, { relaxations, dropped, reason }: RelaxationList): string[] {
  if (!relaxations.length && !dropped) return [];
  const aside = dropped ? ` (the filter dropped ${dropped})` : "";
  const heading = `${paint("bold", `-${flag}:`)} ${counted(relaxations.length, "relaxation")}${aside}`;
  return [heading].concat(
    (relaxations.length ? relaxations.map(spell) : [reason]).map((line) => `  ${line}`),
  );
}

function cumulLine(cumul: boolean | string[]): string {
  const meaning = cumul === true ? "every fence" : cumul === false ? "no fence" : cumul.join(" ");
  return `${paint("bold", "-cumul:")} ${meaning}`;
}

const diy7: Tool = {
  name: "diy7",
  help: DIY7_HELP,
  flags: ["safe", "relaxlist", "relax", "reject", "rejectlist", "cumul"],
  read(vocabulary, { flags, operands }) {
    if (operands.length)
      throw new UserError(
        `${quoted(operands[0])} follows no flag. Put a list with spaces in quotes, as in: -safe 'Rfe Fre'`,
      );
    if (!valuesOf(flags, ...diy7.flags).length)
      throw new UserError("Give relaxations with -safe, -relax or -reject, or fences with -cumul.");
    const lists = Object.entries({
      // Despite its name, `-relaxlist` adds to the safe list.
      safe: readList(vocabulary, "-safe", valuesOf(flags, "safe", "relaxlist")),
      relax: readRelaxList(vocabulary, valuesOf(flags, "relax")),
      reject: readList(vocabulary, "-reject", valuesOf(flags, "reject", "rejectlist")),
    });
    const cumul = valuesOf(flags, "cumul")
      .map((argument) => readCumul(vocabulary, argument))
      .at(-1);
    return {
      json: { ...Object.fromEntries(lists.map(([flag, list]) => [flag, list.relaxations])), cumul },
      lines: () =>
        lists
          .flatMap(([flag, list]) => listLines(flag, list))
          .concat(cumul === undefined ? [] : cumulLine(cumul)),
    };
  },
};

const diyone7: Tool = {
  name: "diyone7",
  help: DIYONE7_HELP,
  flags: [],
  read(vocabulary, commandLine) {
    const cycle = readCycle(vocabulary, operandsOf(commandLine));
    return { json: { cycle }, lines: () => [cycle.join(" ")] };
  },
};

const diycross7: Tool = {
  name: "diycross7",
  help: DIYCROSS7_HELP,
  flags: [],
  read(vocabulary, commandLine) {
    const cycles = readCycles(vocabulary, operandsOf(commandLine));
    return { json: { cycles }, lines: () => cycles.map((cycle) => cycle.join(" ") || spell(cycle)) };
  },
};

export const TOOLS: ReadonlyMap<string, Tool> = new Map(
  [diy7, diyone7, diycross7].map((tool) => [tool.name, tool]),
);

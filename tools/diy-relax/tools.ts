// The three tools: the flags that each one reads, and how its reading is shown.

import { counted, paint } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import type { Argument } from "./findings.js";
import type { Arities, CommandLine } from "./flags.js";
import { DIY7_HELP, DIYCROSS7_HELP, DIYONE7_HELP } from "./help.js";
import { readCumul, readCycle, readCycles, readList, readRelaxList } from "./readings.js";
import type { List } from "./readings.js";
import type { Vocabulary } from "./vocabulary.js";
import { quoted, spell } from "./wording.js";

export interface Result {
  readonly json: object;
  lines(): string[];
}

export interface Tool {
  readonly help: string;
  /** Besides those that all the tools have. */
  readonly flags: Arities;
  read(vocabulary: Vocabulary, commandLine: CommandLine): Result;
}

function valuesOf({ flags }: CommandLine, flag: string): Argument[] {
  const values = flags.get(flag) ?? [];
  return values.map((text, i) => ({ text, label: values.length > 1 ? `-${flag} #${i + 1}` : `-${flag}` }));
}

function operandsOf({ operands }: CommandLine): Argument[] {
  if (!operands.length) throw new UserError("Give the edges of a cycle, such as: PodWW Rfe PodRR Fre");
  return operands.map((text, i) => ({ text, label: `argument ${i + 1}` }));
}

function listLines(flag: string, { relaxations, dropped, reason }: List): string[] {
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
  help: DIY7_HELP,
  flags: { safe: 1, relax: 1, reject: 1, cumul: 1 },
  read(vocabulary, commandLine) {
    const { flags, operands } = commandLine;
    if (operands.length)
      throw new UserError(
        `${quoted(operands[0])} follows no flag. Put a list with spaces in quotes, as in: -safe 'Rfe Fre'`,
      );
    if (!Object.keys(diy7.flags).some((flag) => flags.has(flag)))
      throw new UserError("Give relaxations with -safe, -relax or -reject, or fences with -cumul.");
    const lists = Object.entries({
      safe: readList(vocabulary, "-safe", valuesOf(commandLine, "safe")),
      relax: readRelaxList(vocabulary, valuesOf(commandLine, "relax")),
      reject: readList(vocabulary, "-reject", valuesOf(commandLine, "reject")),
    });
    const cumul = valuesOf(commandLine, "cumul")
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
  help: DIYONE7_HELP,
  flags: {},
  read(vocabulary, commandLine) {
    const cycle = readCycle(vocabulary, operandsOf(commandLine));
    return { json: { cycle }, lines: () => [cycle.join(" ")] };
  },
};

const diycross7: Tool = {
  help: DIYCROSS7_HELP,
  flags: {},
  read(vocabulary, commandLine) {
    const cycles = readCycles(vocabulary, operandsOf(commandLine));
    return { json: { cycles }, lines: () => cycles.map((cycle) => cycle.join(" ") || spell(cycle)) };
  },
};

export const TOOLS: ReadonlyMap<string, Tool> = new Map(Object.entries({ diy7, diyone7, diycross7 }));

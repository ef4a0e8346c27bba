// Splits a command line as the diy tools do: long flags with one dash, each with a fixed number of values.

import type { Argument } from "./argument.js";
import type { RelaxFinding } from "./findings.js";
import { arityOf, expectValues, isFlagName } from "./flags.js";
import type { Flag, ToolName } from "./flags.js";
import { quoted } from "./wording.js";

export interface CommandLine {
  /** In the order in which the tool reads them. */
  readonly flags: readonly Flag[];
  readonly operands: readonly string[];
  readonly warnings: readonly RelaxFinding[];
}

/** Matches a flag such as `-safe`, `--safe` or `--safe=Rfe`. */
const FLAG = /^--?(?<name>[^=]+)(?:=(?<joined>.*))?$/s;
const END_OF_FLAGS = "--";

/** A known flag is never a value. So `-safe -size 4` lacks a value, but `-sufname -b` has one. */
function canBeValue(word: string | undefined): boolean {
  return word !== undefined && !isFlagName(FLAG.exec(word)?.groups!.name ?? "");
}

/** Version 0.1.0 needed a value after these three flags. A word such as `true` is still allowed, since it is no edge. */
function isStraySetting(name: string, next = ""): boolean {
  return ["hexa", "stdout", "coherence_decreasing"].includes(name) && /^(true|false|yes|no|\d+)$/.test(next);
}

/** Labels the values of a repeated flag `-safe #1`, `-safe #2` and so on, for error messages. */
function numberRepeats(flags: readonly Flag[]): Flag[] {
  return flags.map((flag) => {
    const namesakes = flags.filter(({ name }) => name === flag.name);
    if (namesakes.length === 1) return flag;
    const label = `-${flag.name} #${namesakes.indexOf(flag) + 1}`;
    return { ...flag, values: flag.values.map(({ text }) => ({ label, text })) };
  });
}

export function splitCommandLine(tool: ToolName, args: readonly string[]): CommandLine {
  const flags: Flag[] = [];
  const operands: string[] = [];
  const warnings: RelaxFinding[] = [];
  const rest = [...args];
  for (let text; (text = rest.shift()) !== undefined && text !== END_OF_FLAGS;) {
    const { name, joined } = FLAG.exec(text)?.groups ?? {};
    if (!name) {
      operands.push(text);
      continue;
    }
    const word: Argument = { label: `-${name}`, text };
    const arity = arityOf(tool, name, word);
    const texts = joined === undefined ? [] : [joined];
    while (texts.length < arity && canBeValue(rest[0])) texts.push(rest.shift()!);
    if (!texts.length && isStraySetting(name, rest[0])) texts.push(rest.shift()!);
    if (texts.length > arity)
      warnings.push({ message: `-${name} takes no value in ${tool}. Remove ${quoted(texts.pop()!)}.` });
    const flag = { name, word, values: texts.map((value) => ({ ...word, text: value })) };
    expectValues(flag, arity);
    flags.push(flag);
  }
  return { flags: numberRepeats(flags), operands: operands.concat(rest), warnings };
}

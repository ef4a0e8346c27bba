// Reads an ordinary command line from a command's yargs declarations, without yargs, which takes longer to load
// than a small grammar does to build. Anything unusual or wrong is left to yargs.

import type { Argv, Options } from "yargs";
import type { Command } from "./options.js";

/** Whether yargs leaves the word as it is. It treats flags, `true`, `false`, `help` and quoted words specially. */
const isPlainValue = (word = ""): boolean => !/^(-|["']|(true|false|help|)$)/.test(word);

function optionsOf(command: Command): Map<string, Options> {
  const options = new Map<string, Options>();
  const recorder = {
    positional: () => recorder,
    option: (name: string, option: Options) => options.set(name, option) && recorder,
  };
  command.builder(recorder as unknown as Argv);
  return options;
}

/** Pairs the values with the names in the command's usage. Returns null if their number does not fit. */
function readPositionals({ command }: Command, values: readonly string[]): [string, unknown][] | null {
  const required = [...command.matchAll(/<(\w+)>/g)].map(([, name]) => name);
  const rest = /\[(\w+)\.\.\]/.exec(command)?.[1];
  if (values.length < required.length || (!rest && values.length > required.length)) return null;
  const named = required.map((name, i): [string, unknown] => [name, values[i]]);
  return rest ? [...named, [rest, values.slice(required.length)]] : named;
}

function read(command: Command, words: string[]): object | null {
  const options = optionsOf(command);
  const flags = new Map<string, [name: string, switchedTo?: boolean]>();
  for (const [name, { type, alias, array }] of options) {
    if (type === "boolean") flags.set(`--${name}`, [name, true]).set(`--no-${name}`, [name, false]);
    else if (!array) flags.set(`--${name}`, [name]);
    if (alias) flags.set(`-${alias}`, flags.get(`--${name}`)!);
  }

  const given = new Map<string, unknown>();
  const values = [];
  for (let word; (word = words.shift()) !== undefined;) {
    const [name, switchedTo] = flags.get(word) ?? [];
    if (isPlainValue(word)) values.push(word);
    else if (!name || given.has(name) || (switchedTo === undefined && !isPlainValue(words[0]))) return null;
    else given.set(name, switchedTo ?? words.shift());
  }

  const args = readPositionals(command, values);
  if (!args) return null;
  for (const [name, { choices, coerce, default: usual, demandOption }] of options) {
    const value = given.get(name) ?? usual;
    if (value === undefined && !demandOption) continue;
    if (value === undefined || (choices && !choices.includes(value))) return null;
    args.push([
      name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
      coerce ? coerce(value) : value,
    ]);
  }
  return Object.fromEntries(args);
}

/** Returns what yargs would give the handler, or null if yargs is needed. `words` follow the command's name. */
export function readQuickly(command: Command, words: readonly string[]): object | null {
  try {
    return read(command, [...words]);
  } catch {
    // A value was refused, or the command declares something that the recorder does not know.
    return null;
  }
}

// The arguments that mean the same in every command.

import type { Argv, ArgumentsCamelCase, Options } from "yargs";
import { bundledLanguages } from "../files/locate.js";
import { warn } from "../terminal/output.js";
import { describeMissingPeers, missingPeers } from "../terminal/peers.js";
import { UserError } from "../user-error.js";

/**
 * The generator and `@lezer/highlight` load late, where their absence would look like a fault of the grammar.
 * Most commands can do without the second.
 */
function checkLatePeers(): void {
  const missing = missingPeers();
  if (missing.includes("@lezer/generator")) throw new UserError(describeMissingPeers(missing));
  if (missing.length) warn(describeMissingPeers(missing));
}

export interface Command {
  readonly command: string;
  readonly describe: string;
  builder(yargs: Argv): Argv;
  handler(args: object): Promise<void>;
}

/** Declares a command. The type of the handler's arguments is inferred from the builder. */
export function command<T>(
  usage: string,
  describe: string,
  builder: (yargs: Argv) => Argv<T>,
  handler: (args: ArgumentsCamelCase<T>) => Promise<void>,
  { checksPeers = true }: { checksPeers?: boolean } = {},
): Command {
  const checked: typeof handler = async (args) => {
    if (checksPeers) checkLatePeers();
    await handler(args);
  };
  return { command: usage, describe, builder, handler: checked } as Command;
}

/** yargs makes a list of a repeated option. The last one wins. */
export function last<T>(value: T | T[]): T {
  const chosen = Array.isArray(value) ? value.at(-1)! : value;
  if (chosen === false) throw new UserError("An option that takes a value has no --no- form. Leave it out.");
  return chosen;
}

export function textOption(
  describe: string,
): Options & { type: "string"; coerce: (value: string | string[]) => string } {
  return { type: "string", requiresArg: true, coerce: last<string>, describe };
}

export function formatOption<T extends string>(
  ...choices: T[]
): { choices: T[]; default: T; describe: string; coerce: (value: T | T[]) => T } {
  return { choices, default: choices[0], coerce: last<T>, describe: "How to print the result" };
}

export interface GrammarArgs {
  grammar: string;
  cache: boolean;
  plain?: boolean;
}

export function grammarArgs(yargs: Argv): Argv<GrammarArgs> {
  return yargs
    .positional("grammar", {
      type: "string",
      describe: `A .grammar file, or a bundled language: ${bundledLanguages().join(", ")}`,
    })
    .option("cache", {
      type: "boolean",
      default: true,
      describe: "Use the generator's cached result; --no-cache does not",
    })
    .option("plain", {
      type: "boolean",
      describe: "Use Lezer's generator and parser without our faster code, as LEZER_WORKBENCH_PLAIN=1 does",
    }) as Argv<GrammarArgs>;
}

export function messagesArgs(yargs: Argv): Argv<GrammarArgs & { messages?: string }> {
  return grammarArgs(yargs).option("messages", textOption("The messages file, if not the default one"));
}

export function projectArgs(
  yargs: Argv,
): Argv<GrammarArgs & { messages?: string; top?: string; dialect?: string[] }> {
  return messagesArgs(yargs)
    .option("top", textOption("Use this @top rule only"))
    .option("dialect", {
      type: "string",
      requiresArg: true,
      coerce: (value: string | string[]) => [value].flat().filter(Boolean),
      describe: 'Turn on these dialects and no others, as in --dialect "ts jsx"',
    });
}

export function countOption(
  name: string,
  describe: string,
): Options & { coerce: (value: string | string[]) => number } {
  const coerce = (value: string | string[]): number => {
    if (!/^[1-9]\d*$/.test(last(value)))
      throw new UserError(`--${name} takes a whole number from 1, not "${last(value)}".`);
    return +last(value);
  };
  return { type: "string", requiresArg: true, coerce, describe };
}

const DEFAULT_SEED = 1;
/** The random generator keeps 32 bits of its seed, so a larger seed would repeat a smaller one. */
const MAX_SEED = 2 ** 32 - 1;

export const seedOption = {
  type: "string",
  requiresArg: true,
  default: String(DEFAULT_SEED),
  defaultDescription: String(DEFAULT_SEED),
  describe: "Chooses the random texts. The same seed gives the same texts",
  coerce: (value: string | string[]): number => {
    if (!/^\d+$/.test(last(value)) || +last(value) > MAX_SEED)
      throw new UserError(`--seed takes a whole number from 0 to ${MAX_SEED}, not "${last(value)}".`);
    return +last(value);
  },
} as const;

export function readPercent(text = "100"): number {
  if (/^\d+(\.\d+)?%?$/.test(text) && parseFloat(text) <= 100) return parseFloat(text);
  throw new UserError(`--min-coverage takes a percentage from 0 to 100, not "${text}".`);
}

export const corpusOption = {
  type: "string",
  array: true,
  requiresArg: true,
  describe:
    "Valid source files. Ranks the missing messages by how often one-token mistakes in them reach each",
} as const;

export const checksOption = textOption("A module whose default export is a list of your own checks");

export const watchOption = {
  type: "boolean",
  describe: "Run again whenever a file that it reads changes",
} as const;

// Reads the benchmark's command line.

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { UserError } from "../user-error.js";

/** How the parts `repairs` and `closers` choose their cases. */
export interface Sampling {
  readonly seed: number;
  /** The number of cases in each row. Each part has its own default. */
  readonly cases?: number;
  /** The languages to measure, in lower case. An empty list means all languages. */
  readonly languages: readonly string[];
  /** The folder into which `closers` writes the cases that it got wrong. */
  readonly missesFolder?: string;
}

const OPTIONS = {
  seed: { type: "string", default: "1" },
  cases: { type: "string" },
  languages: { type: "string", default: "" },
  misses: { type: "string" },
} as const;

function wholeNumber(option: string, value: string, least: number): number {
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new UserError(`--${option} needs a whole number of at least ${least}, but found ${value}.`);
}

function splitArguments(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch {
    throw new UserError("The options are --seed N, --cases N, --languages NAME,NAME and --misses FOLDER.");
  }
}

/** Returns the options, and the other arguments. Throws a `UserError` if an option cannot be used. */
export function readArguments(args: string[]): { sampling: Sampling; positionals: string[] } {
  const { values, positionals } = splitArguments(args);
  const sampling = {
    seed: wholeNumber("seed", values.seed, 0),
    cases: values.cases === undefined ? undefined : wholeNumber("cases", values.cases, 1),
    languages: values.languages.toLowerCase().split(",").filter(Boolean),
    // `npm run` starts a script in the package's root. INIT_CWD is the folder in which the user typed the command.
    missesFolder: values.misses && resolve(process.env.INIT_CWD ?? "", values.misses),
  };
  return { sampling, positionals };
}

export function isChosen({ languages }: Sampling, language: string): boolean {
  return !languages.length || languages.includes(language.toLowerCase());
}

// Splits a command line as the diy tools do: long flags with one dash, each with a fixed number of values.

import { Parser } from "yargs/helpers";
import { nearest } from "../../src/text/suggest.js";
import { UserError } from "../user-error.js";

/** Flags without their dash, and how many values each takes. */
export type Arities = Readonly<Record<string, 0 | 1>>;

const taking = (count: 0 | 1, names: string): Arities =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, count]));

/** Flags of the diy tools that shape the search or the tests, and leave the relaxations as they are. */
export const IGNORED: Arities = {
  ...taking(
    0,
    `v exact eprocs one norm oneloc sameloc noprefix optcond nooptcond optcoherence nooptcoherence
     unfold-only`,
  ),
  ...taking(
    1,
    `size nprocs ins mode mix minrelax maxrelax prefix name sufname o no fmt num addnum lowercase stdout
     cycleonly metadata info type hexa cond neg obs obstype poll check coherence_decreasing overload
     unrollatomic ua realdep moreedges scopes bell set-libdir show debug variant`,
  ),
};

export interface CommandLine {
  /** The values of each flag that was given, in order. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
  readonly operands: readonly string[];
}

function unknownFlag(flag: string, arities: Arities): UserError {
  const known = Object.keys(arities);
  const near = nearest(flag, known) ?? known.find((name) => name.length > 3 && flag.startsWith(name));
  return new UserError(`Unknown flag -${flag}.${near ? ` Did you mean -${near}?` : ""}`);
}

export function splitCommandLine(args: readonly string[], arities: Arities): CommandLine {
  const names = Object.keys(arities);
  const valued = names.filter((name) => arities[name]);
  const { _: operands, ...given } = Parser([...args], {
    string: valued,
    narg: Object.fromEntries(names.flatMap((name) => (arities[name] ? [] : [[name, 0]]))),
    configuration: {
      "short-option-groups": false,
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    },
  }) as Record<string, unknown>;

  const flags = new Map<string, string[]>();
  for (const [flag, value] of Object.entries(given)) {
    if (!Object.hasOwn(arities, flag)) throw unknownFlag(flag, arities);
    flags.set(flag, arities[flag] ? [value].flat().map(String) : []);
  }
  // yargs gives a flag with no value the empty string, which could also have been written.
  const bare = args.find(
    (arg, i) => valued.includes(/^--?(.+)/.exec(arg)?.[1] ?? "") && /^-\D/.test(args[i + 1] ?? "--"),
  );
  if (bare) throw new UserError(`${bare} needs a value after it.`);
  return { flags, operands: operands as string[] };
}

// The flags of the diy tools, as `gen/common/config.ml` has them at herdtools7's decd81839.

import { nearest } from "../../src/core/text/suggest.js";
import { flagError } from "./argument.js";
import type { Argument } from "./argument.js";

export type ToolName = "diy7" | "diyone7" | "diycross7";

/** A flag as it was given. */
export interface Flag {
  /** Without its dash. */
  readonly name: string;
  readonly word: Argument;
  readonly values: readonly Argument[];
}

/** Flags without their dash, and how many values each takes. */
type Arities = ReadonlyMap<string, number>;

/** The first group names the flags that take no value, the second those that take one value, and so on. */
function arities(...groups: string[]): Arities {
  return new Map(groups.flatMap((names, count) => (names.match(/\S+/g) ?? []).map((name) => [name, count])));
}

const COMMON = arities(
  `v version hexa list switch optcond nooptcond optcoherence nooptcoherence coherence_decreasing oneloc
   unicond stdout`,
  `set-libdir debug arch bell scopes type variant o c show obs obstype metadata info moreedges realdep
   overload unrollatomic ua poll check neg cond oh addnum sufname lowercase fmt no cycleonly num name`,
);

const OWN: Readonly<Record<ToolName, Arities>> = {
  diy7: arities(
    "exact eprocs one",
    `mode cumul conf size nprocs ins prefix relax mix maxrelax minrelax safe relaxlist reject rejectlist
     varatom`,
    "filter-check",
  ),
  diyone7: arities("norm"),
  diycross7: arities("noeieio", "varatom"),
};

/** diy-relax's own flag, which no diy tool has. */
export const FORMAT = "format";

/** Version 0.1.0 accepted these flags for every tool. So a tool that lacks one gives a warning, and not an error. */
const TOLERATED = arities(
  "exact eprocs one norm sameloc noprefix unfold-only",
  "size nprocs ins mode mix minrelax maxrelax prefix",
);

function realArity(tool: ToolName, name: string): number | undefined {
  return name === FORMAT ? 1 : (COMMON.get(name) ?? OWN[tool].get(name));
}

export function hasFlag(tool: ToolName, name: string): boolean {
  return realArity(tool, name) !== undefined;
}

function ownersOf(name: string): ToolName[] {
  return (Object.keys(OWN) as ToolName[]).filter((tool) => hasFlag(tool, name));
}

/** Whether any tool takes a flag of this name. */
export function isFlagName(name: string): boolean {
  return TOLERATED.has(name) || ownersOf(name).length > 0;
}

export function explainForeign(tool: ToolName, name: string): string {
  const owners = ownersOf(name).join(" and ");
  return owners ? `-${name} is a flag of ${owners}, not of ${tool}.` : `${tool} has no flag -${name}.`;
}

/** A shorter flag is not suggested for a word that starts with it: `-nothing` is not a typo for `-no`. */
const SHORTEST_STEM = 4;

function explainUnknown(tool: ToolName, name: string): string {
  const known = [...OWN[tool].keys(), FORMAT, ...COMMON.keys()];
  const near =
    nearest(name, known) ?? known.find((stem) => stem.length >= SHORTEST_STEM && name.startsWith(stem));
  return `Unknown flag -${name}.${near ? ` Did you mean -${near}?` : ""}`;
}

/** How many values a flag takes. An unknown one is refused, since the next word could be a value or an edge. */
export function arityOf(tool: ToolName, name: string, word: Argument): number {
  const arity = realArity(tool, name) ?? TOLERATED.get(name);
  if (arity !== undefined) return arity;
  throw flagError(
    word,
    isFlagName(name) ? `${explainForeign(tool, name)} Remove it.` : explainUnknown(tool, name),
  );
}

export function expectValues({ name, word, values }: Flag, arity: number): void {
  if (values.length >= arity) return;
  const wanted = arity === 1 ? "a value" : "two values";
  throw flagError(word, `-${name} needs ${wanted} after it${word.file ? ", on the same line" : ""}.`);
}

/** The values of the flags of these names, in the order given. */
export function valuesOf(flags: readonly Flag[], ...names: string[]): Argument[] {
  return flags.flatMap(({ name, values }) => (names.includes(name) ? values : []));
}

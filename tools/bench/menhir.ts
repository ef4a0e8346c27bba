// Translates the rules of a Lezer grammar for Menhir, and times `menhir --list-errors` on them.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Grammar } from "../../src/core/automaton/grammar.js";
import type { Production } from "../../src/core/automaton/items.js";
import type { Term } from "../../src/core/automaton/tables.js";

export interface MenhirRun {
  readonly states: number;
  readonly errorStates: number;
  /** The time of Menhir's search for error states, in milliseconds. */
  readonly search: number;
  /** The time of the whole process, in milliseconds. */
  readonly whole: number;
}

export function hasMenhir(): boolean {
  return spawnSync("menhir", ["--version"]).status === 0;
}

/** Lezer writes a repeat as `r -> x | r r`. Menhir would take that for a conflict, so it becomes `r -> x | r x`. */
export function leftRecursive(productions: readonly Production[]): Production[] {
  const isDoubling = ({ rule, parts }: Production): boolean =>
    parts.length === 2 && parts.every((part) => part === rule);
  const repeats = new Set(productions.filter(isDoubling).map(({ rule }) => rule));
  return productions.flatMap((production) => {
    const { rule, parts } = production;
    return isDoubling(production)
      ? []
      : repeats.has(rule)
        ? [production, { rule, parts: [rule, ...parts] }]
        : production;
  });
}

/** Returns the text of a Menhir grammar. Precedence is not translated, so Menhir resolves conflicts in its own way. */
function translate({ automaton, items }: Grammar): string {
  const defined = new Set<Term>(items.productions.map(({ rule }) => rule));
  const tokens = new Set(
    items.productions.flatMap(({ parts }) => parts.filter((part) => !defined.has(part))),
  );
  const nameOf = (term: Term): string => (defined.has(term) ? `r${term}` : `T${term}`);
  const rules = new Map<Term, Set<string>>();
  for (const { rule, parts } of leftRecursive(items.productions))
    rules.set(rule, (rules.get(rule) ?? new Set<string>()).add(`| ${parts.map(nameOf).join(" ")} {}`));
  return [
    `%token EOF ${[...tokens].map(nameOf).join(" ")}`,
    ...automaton.tops.map(({ rule }) => `%start <unit> top${rule}`),
    "%%",
    ...automaton.tops.map(({ rule }) => `top${rule}: r${rule} EOF {}`),
    ...[...rules].map(([rule, choices]) => `r${rule}:\n${[...choices].join("\n")}`),
  ].join("\n");
}

export function runMenhir(grammar: Grammar, folder: string): MenhirRun {
  const path = join(folder, "grammar.mly");
  writeFileSync(path, `${translate(grammar)}\n`);
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(
    "menhir",
    ["--list-errors", "--timings", "--log-automaton", "1", path],
    { encoding: "utf8", maxBuffer: 2 ** 30 },
  );
  const whole = performance.now() - start;
  if (status !== 0) throw new Error(`Menhir failed: ${stderr.slice(-500)}`);
  const search = [...stderr.matchAll(/^(?:LRijkstra.*|Forward search): ([\d.]+)s$/gm)].reduce(
    (sum, [, seconds]) => sum + 1000 * +seconds,
    0,
  );
  return {
    states: +/automaton with (\d+) states/.exec(stderr)![1],
    errorStates: stdout.split("<YOUR SYNTAX").length - 1,
    search,
    whole,
  };
}

// Translates the rules of a Lezer grammar for Bison, and times `bison -Wcounterexamples` on them. The grammar must have
// no precedence or ambiguity markers, because they are not translated.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Production } from "../../src/core/automaton/items.js";
import type { DraftGrammar } from "../../src/grammar/conflicts/draft.js";
import { groupBy } from "../../src/core/text/groups.js";
import { leftRecursive } from "./menhir.js";

export interface BisonRun {
  /** How many conflicts Bison explains with one ambiguous text. */
  readonly one: number;
  /** How many conflicts Bison explains with two different texts. */
  readonly two: number;
  readonly milliseconds: number;
}

export const hasBison = (): boolean => spawnSync("bison", ["--version"]).status === 0;

function translate({ automaton, builder }: DraftGrammar): string {
  const { terms, tokens } = automaton.rules;
  const productions = terms.flatMap(({ id, rules }) =>
    rules.map(({ parts }) => ({ rule: id, parts: parts.map((part) => part.id) })),
  );
  const nameOf = (term: number): string => (terms[term].terminal ? "T" : "r") + term;
  const rules = groupBy(leftRecursive(productions as unknown as Production[]), ({ rule }) => rule);
  const choicesOf = (own: readonly Production[]): string[] => [
    ...new Set(own.map(({ parts }) => parts.map(nameOf).join(" ") || "%empty")),
  ];
  const { tops } = builder.terms;
  return [
    `%token ${[...tokens.map(({ id }) => nameOf(id)), ...tops.map(({ id }) => `TOP${id}`)].join(" ")}`,
    "%%",
    `start: ${tops.map(({ id }) => `TOP${id} r${id}`).join(" | ")};`,
    ...[...rules].map(([rule, own]) => `r${rule}: ${choicesOf(own).join("\n  | ")};`),
  ].join("\n");
}

export function runBison(draft: DraftGrammar, folder: string): BisonRun {
  const path = join(folder, "grammar.y");
  writeFileSync(path, `${translate(draft)}\n`);
  const start = performance.now();
  const { stderr, status } = spawnSync(
    "bison",
    ["-Wcounterexamples", "-o", join(folder, "grammar.c"), path],
    {
      encoding: "utf8",
      maxBuffer: 2 ** 29,
      env: { ...process.env, LC_ALL: "C" },
    },
  );
  if (status !== 0) throw new Error(`Bison failed: ${stderr.slice(-500)}`);
  const count = (heading: RegExp): number => stderr.match(heading)?.length ?? 0;
  return {
    one: count(/^ +Example:/gm),
    two: count(/^ +First example:/gm),
    milliseconds: performance.now() - start,
  };
}

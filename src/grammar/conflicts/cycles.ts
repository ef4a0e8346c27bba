// Finds the rules that can consist of just themselves, as in `a { b } b { a | "x" }`. Lezer's parser can reduce such
// rules for ever without reading a token.

import { closureOf } from "../../core/automaton/terms.js";
import type { GeneratorProduction, GeneratorTerm } from "../tables/generator.js";
import { groupBy } from "../../core/text/groups.js";
import type { GrammarAnalysis } from "./analysis.js";
import { code, listed } from "./phrases.js";

export interface Cycle {
  readonly rules: readonly GeneratorTerm[];
  readonly message: string;
}

/** Finds the cycles among the `taken` productions, which are the productions that the parser can reduce. */
export function cyclesOf(
  { origins, lengths }: GrammarAnalysis,
  taken: ReadonlySet<GeneratorProduction>,
): Cycle[] {
  const { ofTerm } = lengths();
  // A part can make up the whole of a rule if all the other parts of its production can be empty.
  const solePartsOf = (rule: GeneratorTerm): GeneratorTerm[] =>
    rule.rules.flatMap((production) => {
      const filled = production.parts.filter(({ id }) => ofTerm[id] > 0);
      return !taken.has(production) || filled.length > 1 ? [] : filled.length ? filled : production.parts;
    });
  // For each rule, all the terms that it can consist of alone, in one step or in several.
  const below = new Map<GeneratorTerm, Set<GeneratorTerm>>();
  for (const { name } of taken)
    if (!below.has(name)) below.set(name, closureOf(solePartsOf(name), solePartsOf));
  const cyclic = [...below.keys()]
    .filter((rule) => below.get(rule)!.has(rule))
    .sort((a, b) => a.hash - b.hash);
  const cycles = groupBy(cyclic, (rule) =>
    cyclic.find((other) => below.get(rule)!.has(other) && below.get(other)!.has(rule)),
  );
  return [...cycles.values()].map((rules) => {
    const names = listed(rules.map((rule) => code(origins.nameOf(rule))));
    const message = rules.every(({ repeated }) => repeated)
      ? `${names} repeats something that can be empty, so the parser may never end. Let each round take a token.`
      : `${names} can consist of nothing but ${rules.length > 1 ? "each other" : "itself"}, so the parser may never end. ` +
        "Remove the alternative that closes the circle.";
    return { rules, message };
  });
}

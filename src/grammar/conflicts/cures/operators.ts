// The order in which most languages bind their operators. It is the first guess for operators that have no precedence.

import { NONE } from "../../tables/numbering.js";
import type { Precedence } from "../source/generator.js";
import type { GrammarAnalysis } from "../analysis.js";
import { precedenceOf } from "./edits.js";
import type { PrecedenceLevel } from "./edits.js";

export interface UsualLevel extends PrecedenceLevel {
  readonly operators: readonly string[];
}

const level = (name: string, type: PrecedenceLevel["type"], operators = ""): UsualLevel => ({
  name,
  type,
  operators: operators.split(" ").filter(Boolean),
});

/**
 * The levels that are found by the form of a rule, or by default. In order, they are for `a(b)`, `f a`, `-a`, `not a`,
 * any operator that is not listed below, and the `else` of `if a then b else c`.
 */
export const SUFFIX = level("suffix", null);
export const APPLY = level("apply", "left");
export const PREFIX = level("prefix", null);
export const NOT = level("not", null);
export const UNLISTED = level("operator", "left");
export const TAIL = level("tail", "right");

/** The level that binds most tightly comes first. */
export const USUAL_LEVELS = [
  SUFFIX,
  APPLY,
  level("power", "right", "** ^"),
  PREFIX,
  level("times", "left", "* / % // div mod"),
  level("plus", "left", "+ -"),
  level("shift", "left", "<< >> >>>"),
  UNLISTED,
  level("bitAnd", "left", "&"),
  level("bitOr", "left", "|"),
  level("compare", "left", "< > <= >= in is as instanceof"),
  level("equal", "left", "== != === !== <> ~="),
  NOT,
  level("and", "left", "&& and"),
  level("or", "left", "|| or ??"),
  level("ternary", "right", "?"),
  level("arrow", "right", "-> =>"),
  level("assign", "right", "= := += -= *= /="),
  TAIL,
  level("comma", "left", ","),
  level("sequence", "left", ";"),
];

export function usualLevelOf(operator: string): UsualLevel {
  return USUAL_LEVELS.find(({ operators }) => operators.includes(operator.toLowerCase())) ?? UNLISTED;
}

/**
 * Finds the precedences that the grammar already uses for listed operators, as in `e !plus "+" e`. Returns them with
 * the usual level of their operator, the highest precedence first.
 */
export function knownLevelsOf(analysis: GrammarAnalysis): [Precedence, UsualLevel][] {
  const { production, dot, next, terms } = analysis.draft.automaton.rules;
  const known = new Map<Precedence, UsualLevel>();
  production.forEach(({ conflicts }, item) => {
    const precedence =
      dot[item] === 1 && next[item] !== NONE && precedenceOf(analysis.draft, conflicts[1].precedence);
    if (!precedence || !precedence.type || known.has(precedence)) return;
    const usual = usualLevelOf(analysis.firstTextOf(terms[next[item]]) ?? "");
    if (usual !== UNLISTED) known.set(precedence, usual);
  });
  return [...known].sort(([a], [b]) => a.id.start - b.id.start);
}

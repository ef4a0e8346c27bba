// The order in which most languages bind their operators, as a first guess for a grammar that has none.

import type { Level } from "./edits.js";

const level = (name: string, type: Level["type"], operators = ""): Level & { operators: string[] } => ({
  name,
  type,
  operators: operators.split(" ").filter(Boolean),
});

/** As in `a(b)`, `-a`, an operator that is not listed, and the `else` of `if a then b else c`. */
export const SUFFIX = level("suffix", null);
export const PREFIX = level("prefix", null);
export const UNLISTED = level("operator", "left");
export const TAIL = level("tail", "right");

/** The tightest first. */
export const USUAL_LEVELS = [
  SUFFIX,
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
  level("and", "left", "&& and"),
  level("or", "left", "|| or ??"),
  level("ternary", "right", "?"),
  level("arrow", "right", "-> =>"),
  level("assign", "right", "= := += -= *= /="),
  TAIL,
];

export function usualLevelOf(operator: string): (typeof USUAL_LEVELS)[number] {
  return USUAL_LEVELS.find(({ operators }) => operators.includes(operator.toLowerCase())) ?? UNLISTED;
}

// Scores diagnostics against what people did to fix their own mistakes. docs/figures.md explains each figure.

import { applyChanges } from "../../src/core/text/change.js";
import { Lines } from "../../src/core/text/lines.js";
import { diagnose } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { UserError } from "../user-error.js";
import { isValid } from "./corpus.js";
import { percentage } from "./measure.js";
import type { Figure } from "./measure.js";
import type { MistakeCase, MistakeSet } from "./mistake-sets.js";
import { comparedTokens, tokenDistance } from "./mistake-tokens.js";
import type { ComparedToken } from "./mistake-tokens.js";
import { withFirstRepairs } from "./repair-quality.js";

/** How well the diagnostics of one broken text agree with its writer's fix. */
export interface MistakeScore {
  /** How many tokens the writer inserted, deleted or replaced. */
  readonly changedTokens: number;
  /** Whether the first repairs of all diagnostics, applied together, give the writer's tokens. */
  readonly firstIsRight: boolean;
  /** Whether the first repairs do, or else any one repair of the first diagnostic. */
  readonly anyIsRight: boolean;
  /** Whether the first diagnostic points at the line of the writer's first change. */
  readonly lineIsRight: boolean;
  /** Whether CPython points at that line. It is undefined if the case does not have CPython's line. */
  readonly cpythonLineIsRight?: boolean;
  readonly isReportedOnce: boolean;
  /** Whether the first repairs are wrong, and also drop a name, number or string that the writer kept. */
  readonly dropsWord: boolean;
}

/** Returns the lines of the tokens on both sides of the first change. A token missing between two lines fits either. */
function linesOfFirstChange(broken: string, before: ComparedToken[], after: ComparedToken[]): number[] {
  let same = 0;
  while (same < before.length && before[same].kind === after[same]?.kind) same++;
  const neighbours = before.slice(Math.max(0, same - 1), same + 1);
  const lines = new Lines(broken);
  return neighbours.map(({ from }) => lines.positionOf(from).line);
}

/** Looks for each value as plain text and without its quotes, so that a repair may quote or requote the value. */
function dropsKeptWord({ broken, fixed }: MistakeCase, tokens: ComparedToken[], repaired: string): boolean {
  const words = tokens
    .filter(({ isValue }) => isValue)
    .map(({ text }) => text.replace(/^\w*["']+/, "").replace(/["']+$/, ""));
  return words.filter(Boolean).some((word) => {
    const countIn = (text: string): number => text.split(word).length - 1;
    const kept = Math.min(countIn(broken), countIn(fixed));
    return countIn(repaired) < kept;
  });
}

export const blamedLine = ({ cause, line }: Diagnostic): number => cause?.line ?? line;

/**
 * Returns undefined for a case that cannot be scored: the parser accepts the broken text or refuses the fixed text, or
 * the two texts have the same tokens, as when the writer changed only the indentation.
 */
export function scoreMistake(set: MistakeSet, mistake: MistakeCase): MistakeScore | undefined {
  const { parser } = set;
  const { broken, fixed, cpythonLine } = mistake;
  const [before, after] = [comparedTokens(set, broken), comparedTokens(set, fixed)];
  const changedTokens = tokenDistance(before, after);
  if (!changedTokens || !isValid({ parser, text: fixed })) return undefined;
  const { diagnostics } = diagnose(parser, broken);
  if (!diagnostics.length) return undefined;

  const isWritersFix = (text: string): boolean =>
    isValid({ parser, text }) && tokenDistance(comparedTokens(set, text), after) === 0;
  const repaired = withFirstRepairs(broken, diagnostics);
  const firstIsRight = isWritersFix(repaired);
  const alternatives = diagnostics[0].repairs.map(({ changes }) => applyChanges(broken, changes));
  const lines = linesOfFirstChange(broken, before, after);
  return {
    changedTokens,
    firstIsRight,
    anyIsRight: firstIsRight || alternatives.some(isWritersFix),
    lineIsRight: lines.includes(blamedLine(diagnostics[0])),
    cpythonLineIsRight: cpythonLine === undefined ? undefined : lines.includes(cpythonLine),
    isReportedOnce: diagnostics.length === 1,
    dropsWord: !firstIsRight && dropsKeptWord(mistake, before, repaired),
  };
}

/** The rows of the report, each with a test of how many tokens the writer changed. */
const GROUPS: Readonly<Record<string, (changedTokens: number) => boolean>> = {
  "one token": (count) => count === 1,
  "two tokens": (count) => count === 2,
  "more tokens": (count) => count > 2,
  all: () => true,
};

const MEASURES = {
  "first repair": "firstIsRight",
  "any repair": "anyIsRight",
  line: "lineIsRight",
  "CPython's line": "cpythonLineIsRight",
  "reported once": "isReportedOnce",
  "drops a word": "dropsWord",
} as const;

/** CPython's line is left out if no case has it. Otherwise a case without that line counts as a miss for CPython. */
function summarize(scores: readonly MistakeScore[]): string {
  return Object.entries(MEASURES)
    .filter(([, field]) => scores.some((score) => score[field] !== undefined))
    .map(
      ([label, field]) =>
        `${label} ${percentage(scores.filter((score) => score[field]).length / scores.length)}`,
    )
    .join("; ");
}

/** Yields a row for each size of mistake that a set has, and a row that counts the cases which cannot be scored. */
export function* mistakeFigures(sets: readonly MistakeSet[]): Generator<Figure> {
  if (!sets.length) yield { work: "People's own mistakes", result: "not measured: no PACKAGE=FILE is given" };
  for (const set of sets) {
    const scores = set.cases.flatMap((mistake) => scoreMistake(set, mistake) ?? []);
    if (!scores.length)
      throw new UserError(
        `No case in ${set.path} can be scored. ${set.packageName} must refuse "broken" and accept "fixed", and their tokens must differ.`,
      );
    for (const [group, includes] of Object.entries(GROUPS)) {
      const members = scores.filter(({ changedTokens }) => includes(changedTokens));
      if (members.length)
        yield { work: `${set.packageName}: ${group} (${members.length})`, result: summarize(members) };
    }
    const leftOut = set.cases.length - scores.length;
    if (leftOut)
      yield { work: `${set.packageName}: cannot be scored`, result: `${leftOut} of ${set.cases.length}` };
  }
}

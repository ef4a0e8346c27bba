// Finds what is missing or wrong in a messages file.

import { printSentence } from "../../core/automaton/grammar.js";
import type { ErrorState, Survey } from "../error-states/enumerate.js";
import { printWritten, rivalOf } from "./analysis.js";
import type { Analysis, Claim } from "./analysis.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { isCovered, placesLeft } from "./coverage.js";
import { linesOf } from "./file.js";
import { printMistake } from "./heads.js";
import type { Problem } from "./problem.js";
import { variableProblems } from "./variables.js";
import { variantsOf } from "./variants.js";

export interface Report {
  readonly total: number;
  readonly covered: number;
  /** In order of line. */
  readonly problems: readonly Problem[];
}

function duplicateProblem(claim: Claim, rival: Claim): Problem {
  const which =
    variantsOf(claim.line.text).length > 1 ? `With ${claim.sentence.words.at(-1)!.text}, this` : "This";
  const same = `${which} sentence reaches the same error state as the one on line ${rival.line.number}`;
  const message =
    rival.entry === claim.entry || !claim.written
      ? `${same}. Remove it.`
      : `${same}, so that state has two messages. Remove one` +
        (claim.sentence.only
          ? "."
          : ", or limit one: with @only to its last token, or with @in to its place.");
  return { kind: "duplicate", line: claim.line.number, message };
}

/** The problems that make the file say something wrong. Missing messages are not among them. */
export function faultsOf(analysis: Analysis): Problem[] {
  return [
    ...analysis.problems,
    ...analysis.stale.map(({ kind, line, reason }) => ({
      kind,
      line: line.number,
      message: `${reason} ${kind === "duplicate" ? "Or else remove the sentence." : "Correct the sentence, or remove it."}`,
    })),
    ...analysis.claims.flatMap((claim) => {
      const rival = rivalOf(analysis, claim);
      return rival ? duplicateProblem(claim, rival) : [];
    }),
    ...variableProblems(analysis),
  ].sort((a, b) => a.line - b.line);
}

export function isMissingMessage({ kind }: Problem): boolean {
  return kind === "gap" || kind === "placeholder";
}

function describeGap(
  analysis: Analysis,
  survey: Survey,
  { state, sentence }: ErrorState,
): string | undefined {
  const left = placesLeft(analysis, survey, state);
  if (left?.length === 0) return undefined;
  const where = left ? ` in ${left.map(({ rule }) => rule).join(", ")}` : "";
  const text = printSentence(analysis.grammar, left?.[0].sentence ?? sentence);
  return `No entry for the error state of \`${text}\`${where}. Run update-errors to add one.`;
}

export function checkMessages(analysis: Analysis, survey: Survey): Report {
  const { grammar, owners, claims, mistakes, file } = analysis;
  const end = linesOf(file).length || 1;
  const gaps: Problem[] = [];
  const unwritten = new Set(
    claims.filter(({ sentence, place, written }) => (sentence.only || place) && !written),
  );
  const uncovered = survey.states.filter(({ state }) => !isCovered(analysis, survey, state));
  for (const errorState of uncovered) {
    const owner = owners.get(slotOf(errorState.state));
    const message = owner ? undefined : describeGap(analysis, survey, errorState);
    if (owner) unwritten.add(owner);
    else if (message) gaps.push({ kind: "gap", line: end, message });
  }
  const subjects = new Map([
    ...[...unwritten].map(
      ({ line, sentence }) => [line, printWritten(grammar, { ...sentence, only: false })] as const,
    ),
    ...mistakes.flatMap(({ line, known, written }) =>
      written ? [] : [[line, printMistake(known)] as const],
    ),
  ]);
  const placeholders = [...subjects].map(([line, subject]): Problem => {
    const message = `\`${subject}\` has only the placeholder. Write its message.`;
    return { kind: "placeholder", line: line.number, message };
  });
  const problems = [...faultsOf(analysis), ...placeholders, ...gaps].sort((a, b) => a.line - b.line);
  const total = survey.states.length;
  return { total, covered: total - uncovered.length, problems };
}

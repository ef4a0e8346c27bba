// Finds what is missing or wrong in a messages file, and counts the error states that have a message.

import { printSentence } from "../../core/automaton/grammar.js";
import type { ErrorState, Survey } from "../error-states/enumerate.js";
import { printWrittenSentence, originalOfDuplicate } from "./analysis.js";
import type { Analysis, SlotClaim } from "./analysis.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { isCovered, placesWithoutSentence } from "./coverage.js";
import { linesOf } from "./file.js";
import { statelessLinesOf } from "./tags.js";
import type { Problem } from "./problem.js";
import { variableProblems } from "./variables.js";
import { variantsOf } from "./variants.js";

export interface MessagesReport {
  /** The number of error states. */
  readonly total: number;
  /** The number of error states in which every input gets a written message. */
  readonly covered: number;
  /** The problems, sorted by line. */
  readonly problems: readonly Problem[];
}

/** Reports that `claim` repeats the slot of the sentence `owner`. */
function duplicateProblem(claim: SlotClaim, owner: SlotClaim): Problem {
  const hasSeveralLastTokens = variantsOf(claim.line.text).length > 1;
  const which = hasSeveralLastTokens ? `With ${claim.sentence.words.at(-1)!.text}, this` : "This";
  const finding = `${which} sentence reaches the same error state as the one on line ${owner.line.number}`;
  const hasTwoMessages = owner.entry !== claim.entry && claim.written;
  const orLimit = claim.sentence.only
    ? ""
    : ", or limit one: with @only to its last token, or with @in to its place";
  const message = hasTwoMessages
    ? `${finding}, so that state has two messages. Remove one${orLimit}.`
    : `${finding}. Remove it.`;
  return { kind: "duplicate", line: claim.line.number, message };
}

/** Returns the problems in what the file says. Missing messages are not among them. */
export function faultsOf(analysis: Analysis): Problem[] {
  return [
    ...analysis.problems,
    ...analysis.stale.map(({ kind, line, reason }) => ({
      kind,
      line: line.number,
      message: `${reason} ${kind === "duplicate" ? "Or else remove the sentence." : "Correct the sentence, or remove it."}`,
    })),
    ...analysis.claims.flatMap((claim) => {
      const owner = originalOfDuplicate(analysis, claim);
      return owner ? duplicateProblem(claim, owner) : [];
    }),
    ...variableProblems(analysis),
  ].sort((a, b) => a.line - b.line);
}

export function isMissingMessage({ kind }: Problem): boolean {
  return kind === "gap" || kind === "placeholder";
}

/** Describes a state that has no general entry. Returns undefined if each of its places has an entry instead. */
function describeGap(
  analysis: Analysis,
  survey: Survey,
  { state, sentence }: ErrorState,
): string | undefined {
  const missingPlaces = placesWithoutSentence(analysis, survey, state);
  if (missingPlaces?.length === 0) return undefined;
  const where = missingPlaces ? ` in ${missingPlaces.map(({ rule }) => rule).join(", ")}` : "";
  const text = printSentence(analysis.grammar, missingPlaces?.[0].sentence ?? sentence);
  return `No entry for the error state of \`${text}\`${where}. Run update-errors to add one.`;
}

/** Checks the file against the error states of `survey`. */
export function checkMessages(analysis: Analysis, survey: Survey): MessagesReport {
  const { grammar, owners, claims, file } = analysis;
  const lastLine = linesOf(file).length || 1;
  const gaps: Problem[] = [];
  // The sentences to report for having only the placeholder. A general sentence counts only if its state is not
  // covered.
  const unwritten = new Set(
    claims.filter(({ sentence, place, written }) => (sentence.only || place) && !written),
  );
  const uncovered = survey.states.filter(({ state }) => !isCovered(analysis, survey, state));
  for (const errorState of uncovered) {
    const owner = owners.get(slotOf(errorState.state));
    const message = owner ? undefined : describeGap(analysis, survey, errorState);
    if (owner) unwritten.add(owner);
    else if (message) gaps.push({ kind: "gap", line: lastLine, message });
  }
  const placeholderLines = new Map([
    ...[...unwritten].map(
      ({ line, sentence }) => [line, printWrittenSentence(grammar, { ...sentence, only: false })] as const,
    ),
    ...statelessLinesOf(analysis).flatMap(({ line, key, written }) =>
      written ? [] : [[line, key] as const],
    ),
  ]);
  const placeholders = [...placeholderLines].map(([line, subject]): Problem => {
    const message = `\`${subject}\` has only the placeholder. Write its message.`;
    return { kind: "placeholder", line: line.number, message };
  });
  const problems = [...faultsOf(analysis), ...placeholders, ...gaps].sort((a, b) => a.line - b.line);
  const total = survey.states.length;
  return { total, covered: total - uncovered.length, problems };
}

// Finds what is missing or wrong in a messages file.

import type { Automaton } from "../automaton/automaton.js";
import { printSentence } from "../automaton/grammar.js";
import { edgesOf } from "../automaton/tables.js";
import type { State } from "../automaton/tables.js";
import type { ErrorState, Survey } from "../errors/enumerate.js";
import { didYouMean } from "../text/suggest.js";
import { printWritten, rivalOf } from "./analysis.js";
import type { Analysis, Claim } from "./analysis.js";
import { slotOf } from "../diagnose/compiled.js";
import { isCovered, placesLeft } from "./coverage.js";
import { linesOf } from "./file.js";
import type { Entry } from "./file.js";
import { printMistake } from "./heads.js";
import type { Problem } from "./problem.js";
import { variantsOf } from "./variants.js";
import { variablesIn } from "../wording/template.js";

export interface Report {
  readonly total: number;
  readonly covered: number;
  /** In order of line. */
  readonly problems: readonly Problem[];
}

/** For each state, how many cells with text its stack is sure to have. */
export function sureDepths({ rows, tops }: Automaton): Map<State, number> {
  const depths = new Map(tops.map(({ start }) => [start, 0]));
  for (const skips of new Set(rows.map((row) => row.skips)))
    for (const action of [...skips.values()].flat())
      if (action.kind === "enter") depths.set(action.target, 0);
  for (const [state, depth] of depths)
    for (const [, target] of edgesOf(rows[state])) if (!depths.has(target)) depths.set(target, depth + 1);
  return depths;
}

/** What the `$` variables of a message can rely on. */
export interface Context {
  /** How many cells the stack has at least. */
  readonly depth: number;
  readonly isMistake?: boolean;
  readonly hasCure?: boolean;
}

export function variableFault(
  name: string,
  { depth, isMistake, hasCure }: Context,
): Omit<Problem, "line"> | undefined {
  if (/\d/.test(name)) {
    if (isMistake)
      return {
        kind: "depth",
        message: `A known mistake can be in any state, so $${name} has no meaning. Use $found.`,
      };
    const range = depth > 1 ? `Use $0 to $${depth - 1}.` : depth ? "Only $0 can be used." : "Remove it.";
    const message = `$${name} is deeper than the stack is sure to be in this error state. ${range}`;
    return +name < depth ? undefined : { kind: "depth", message };
  }
  if (name === "found" || name === "expected" || (name === "cure" && hasCure)) return undefined;
  const cure =
    name === "cure"
      ? " Only an entry that has nothing but @mistake lines with a cure has it."
      : didYouMean(`$${name}`, ["$found", "$expected", ...(hasCure ? ["$cure"] : [])]) ||
        " Write $$ for a dollar sign.";
  return { kind: "unknown", message: `Unknown variable $${name}.${cure}` };
}

/** Of each entry that is in force anywhere. */
export function contextsOf({ automaton, claims, mistakes }: Analysis): Map<Entry, Context> {
  const depths = sureDepths(automaton);
  const contexts = new Map<Entry, Context>();
  for (const { entry, closed } of claims)
    for (const state of closed.keys())
      contexts.set(entry, {
        depth: Math.min(contexts.get(entry)?.depth ?? Infinity, depths.get(state) ?? 0),
      });
  for (const { entry, known } of mistakes) {
    const hasCure = known.cure !== undefined && (!contexts.has(entry) || contexts.get(entry)!.hasCure);
    contexts.set(entry, { depth: 0, isMistake: true, hasCure });
  }
  return contexts;
}

function variableProblems(analysis: Analysis): Problem[] {
  return [...contextsOf(analysis)].flatMap(([entry, context]) =>
    entry.lines.flatMap(({ kind, text, number }) =>
      [...new Set(kind === "message" ? variablesIn(text) : [])].flatMap((name) => {
        const fault = variableFault(name, context);
        return fault ? { kind: fault.kind, line: number, message: fault.message } : [];
      }),
    ),
  );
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
      message: `${reason} Correct the sentence, or remove it.`,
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

// Finds what is missing or wrong in a messages file.

import type { Automaton } from "../automaton/automaton.js";
import { printSentence } from "../automaton/grammar.js";
import { edgesOf } from "../automaton/tables.js";
import type { State } from "../automaton/tables.js";
import type { ErrorState } from "../errors/enumerate.js";
import { didYouMean } from "../text/suggest.js";
import { rivalOf } from "./analysis.js";
import type { Analysis, Claim } from "./analysis.js";
import { slotOf } from "../diagnose/compiled.js";
import { linesOf } from "./file.js";
import type { Entry } from "./file.js";
import type { Problem } from "./problem.js";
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

/** What is wrong with a `$` variable in the message of a stack that is `depth` cells deep. */
export function variableFault(name: string, depth: number): Omit<Problem, "line"> | undefined {
  if (/\d/.test(name)) {
    const range = depth > 1 ? `Use $0 to $${depth - 1}.` : depth ? "Only $0 can be used." : "Remove it.";
    const message = `$${name} is deeper than the stack is sure to be in this error state. ${range}`;
    return +name < depth ? undefined : { kind: "depth", message };
  }
  if (name === "found" || name === "expected") return undefined;
  const cure = didYouMean(`$${name}`, ["$found", "$expected"]) || " Write $$ for a dollar sign.";
  return { kind: "unknown", message: `Unknown variable $${name}.${cure}` };
}

function variableProblems({ automaton, claims }: Analysis): Problem[] {
  const depths = sureDepths(automaton);
  const shallowest = new Map<Entry, number>();
  for (const { entry, closed } of claims)
    for (const state of closed.keys())
      shallowest.set(entry, Math.min(shallowest.get(entry) ?? Infinity, depths.get(state) ?? 0));
  return [...shallowest].flatMap(([entry, depth]) =>
    entry.lines.flatMap(({ kind, text, number }) =>
      [...new Set(kind === "message" ? variablesIn(text) : [])].flatMap((name) => {
        const fault = variableFault(name, depth);
        return fault ? { kind: fault.kind, line: number, message: fault.message } : [];
      }),
    ),
  );
}

function duplicateProblem(claim: Claim, rival: Claim): Problem {
  const same = `This sentence reaches the same error state as the one on line ${rival.line.number}`;
  const message =
    rival.entry === claim.entry || !claim.written
      ? `${same}. Remove it.`
      : `${same}, so that state has two messages. Remove one` +
        (claim.sentence.only ? "." : ", or mark one @only to use it for its last token alone.");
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

export function checkMessages(analysis: Analysis, errorStates: readonly ErrorState[]): Report {
  const { grammar, owners, claims, file } = analysis;
  const end = linesOf(file).length || 1;
  const gaps: Problem[] = [];
  const unwritten = new Set(claims.filter(({ sentence, written }) => sentence.only && !written));
  let covered = 0;
  for (const { state, sentence } of errorStates) {
    const owner = owners.get(slotOf(state));
    if (owner?.written) covered++;
    else if (owner) unwritten.add(owner);
    else {
      const message = `No entry for the error state of \`${printSentence(grammar, sentence)}\`. Run update-errors to add one.`;
      gaps.push({ kind: "gap", line: end, message });
    }
  }
  const placeholders = [...unwritten].map(({ line, sentence }): Problem => {
    const message = `\`${printSentence(grammar, sentence)}\` has only the placeholder. Write its message.`;
    return { kind: "placeholder", line: line.number, message };
  });
  const problems = [...faultsOf(analysis), ...placeholders, ...gaps].sort((a, b) => a.line - b.line);
  return { total: errorStates.length, covered, problems };
}

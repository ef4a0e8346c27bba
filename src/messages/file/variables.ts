// Checks the variables in messages: `$found`, `$expected`, `$cure`, and `$0`, `$1`, …, which stand for the text of a
// cell of the parse stack.

import type { Automaton } from "../../core/automaton/automaton.js";
import { eachEdge } from "../../core/automaton/tables.js";
import type { State } from "../../core/automaton/tables.js";
import { didYouMean } from "../../core/text/suggest.js";
import { variablesIn } from "../../runtime/wording/template.js";
import type { Analysis } from "./analysis.js";
import type { Entry } from "./file.js";
import type { Problem, ProblemWithoutLine } from "./problem.js";

/**
 * Returns, for each state, the least number of cells with text that its stack can have. That is the length of the
 * shortest path to the state from the start of a top rule or of a skip rule, so a breadth-first search finds it.
 */
export function minimumStackDepths({ rows, tops }: Automaton): Map<State, number> {
  const depths = new Map(tops.map(({ start }) => [start, 0]));
  for (const skips of new Set(rows.map((row) => row.skips)))
    for (const action of [...skips.values()].flat())
      if (action.kind === "enter") depths.set(action.target, 0);
  for (const [state, depth] of depths)
    eachEdge(rows[state], (_, target) => depths.has(target) || depths.set(target, depth + 1));
  return depths;
}

/** What the variables of one entry's message can rely on. */
export interface VariableContext {
  /** The least number of cells on the stack, in all error states of the entry. */
  readonly depth: number;
  /** Whether the entry has a `@mistake`, which can be in any state. */
  readonly isMistake?: boolean;
  /** Whether the entry has only `@mistake` lines, each with a cure, so that `$cure` always has a value. */
  readonly hasCure?: boolean;
}

/** Returns a problem if the variable cannot be used in this context. `name` is without its `$`. */
export function variableFault(
  name: string,
  { depth, isMistake, hasCure }: VariableContext,
): ProblemWithoutLine | undefined {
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
  const advice =
    name === "cure"
      ? " Only an entry that has nothing but @mistake lines with a cure has it."
      : didYouMean(`$${name}`, ["$found", "$expected", ...(hasCure ? ["$cure"] : [])]) ||
        " Write $$ for a dollar sign.";
  return { kind: "unknown", message: `Unknown variable $${name}.${advice}` };
}

/** Returns the context of each entry that has a known mistake, or a sentence that is not stale. */
export function contextsOf({ automaton, claims, mistakes }: Analysis): Map<Entry, VariableContext> {
  const depths = minimumStackDepths(automaton);
  const contexts = new Map<Entry, VariableContext>();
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

export function variableProblems(analysis: Analysis): Problem[] {
  return [...contextsOf(analysis)].flatMap(([entry, context]) =>
    entry.lines.flatMap(({ kind, text, number }) =>
      [...new Set(kind === "message" ? variablesIn(text) : [])].flatMap((name) => {
        const fault = variableFault(name, context);
        return fault ? { kind: fault.kind, line: number, message: fault.message } : [];
      }),
    ),
  );
}

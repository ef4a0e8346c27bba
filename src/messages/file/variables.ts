// Checks the variables in messages: `$found`, `$expected`, `$cure`, and those for a cell of the parse stack. `$0`, `$1`,
// … stand for the text of a cell, and `$line0`, `$line1`, … for the line on which it starts.

import type { Automaton } from "../../core/automaton/automaton.js";
import { eachEdge } from "../../core/automaton/tables.js";
import type { State } from "../../core/automaton/tables.js";
import { didYouMean } from "../../core/text/suggest.js";
import { cellOfVariable, isLineVariable, variablesIn } from "../../runtime/wording/template.js";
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
  /** Whether the entry has a `@mistake` or a `@node`, which can be in any state. */
  readonly isMistake?: boolean;
  /** Whether the entry has only `@mistake` lines, each with a cure, so that `$cure` always has a value. */
  readonly hasCure?: boolean;
  /** Whether the entry has a `@node`. The parser has accepted such a node, so only `$found` has a value. */
  readonly isNode?: boolean;
}

/** Returns a problem if the variable cannot be used in this context. `name` is without its `$`. */
export function variableFault(
  name: string,
  { depth, isMistake, hasCure, isNode }: VariableContext,
): ProblemWithoutLine | undefined {
  const cell = cellOfVariable(name);
  if (isNode && (cell !== undefined || name === "expected" || name === "cure"))
    return {
      kind: cell === undefined ? "unknown" : "depth",
      message: `The parser accepts a @node, so $${name} has no meaning. Use $found for the node's text.`,
    };
  if (cell !== undefined) {
    if (isMistake)
      return {
        kind: "depth",
        message: `A known mistake can be in any state, so $${name} has no meaning. Use $found.`,
      };
    const start = isLineVariable(name) ? "$line" : "$";
    const range =
      depth > 1
        ? `Use ${start}0 to ${start}${depth - 1}.`
        : depth
          ? `Only ${start}0 can be used.`
          : "Remove it.";
    const message = `$${name} is deeper than the stack is sure to be in this error state. ${range}`;
    return cell < depth ? undefined : { kind: "depth", message };
  }
  if (name === "found" || name === "expected" || (name === "cure" && hasCure)) return undefined;
  const unknown = (advice: string): ProblemWithoutLine => ({
    kind: "unknown",
    message: `Unknown variable $${name}.${advice}`,
  });
  if (name === "cure")
    return unknown(" Only an entry that has nothing but @mistake lines with a cure has it.");
  if (name === "line" && depth) return unknown(" Add the number of a part, as in $line0 for the line of $0.");
  const known = ["$found", ...(isNode ? [] : ["$expected"]), ...(hasCure ? ["$cure"] : [])];
  return unknown(didYouMean(`$${name}`, known) || " Write $$ for a dollar sign.");
}

/** Returns the context of each entry that has a known mistake, a node, or a sentence that is not stale. */
export function contextsOf({ automaton, claims, mistakes, nodes }: Analysis): Map<Entry, VariableContext> {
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
  for (const { entry } of nodes) contexts.set(entry, { depth: 0, isMistake: true, isNode: true });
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

// Warns about a `@node` that no tree can have, and about a `@mistake NAME` whose token is never the bad token. Both
// checks read only the tables, and warn only where the tables leave no doubt.

import type { Automaton } from "../../core/automaton/automaton.js";
import { edgesOf, reductionsOf } from "../../core/automaton/tables.js";
import type { Row, State, Term, Token } from "../../core/automaton/tables.js";
import { closureOf } from "../../core/automaton/terms.js";
import { isTokenMistake } from "../../runtime/reading/known-mistakes.js";
import type { Analysis } from "../file/analysis.js";
import type { Warning } from "../file/problem.js";
import { printNode } from "../file/tags.js";

/** Returns the rows of the states that a parse from some top rule can be in, also inside comments. */
function reachableRows({ rows, tops, looseGotos }: Automaton): Row[] {
  const statesAfter = (state: State): State[] => {
    const row = rows[state];
    const skipActions = [...row.skips.values()].flat();
    return [
      ...edgesOf(row).map(([, target]) => target),
      ...skipActions.flatMap((action) => ("target" in action ? action.target : [])),
      ...reductionsOf(row).flatMap(({ rule }) => looseGotos.get(rule) ?? []),
    ];
  };
  const starts = tops.map(({ start }) => start);
  return [...closureOf(starts, statesAfter)].map((state) => rows[state]);
}

/** Returns the tokens that a row reads or skips, and the rules that it finishes. */
function termsMadeIn(row: Row): Term[] {
  return [...row.actions.keys(), ...row.skips.keys(), ...reductionsOf(row).map(({ rule }) => rule)];
}

function nodeWarnings({ automaton, nodes }: Analysis, rows: readonly Row[]): Warning[] {
  const namesInTrees = new Set(rows.flatMap(termsMadeIn).map((term) => automaton.nodeNames[term]));
  return nodes.flatMap(({ name, line }) => {
    if (namesInTrees.has(name)) return [];
    const message = `No tree has the node ${name}, so no text gets this message. Use it in a rule that the parser can finish.`;
    return { kind: "shadowed", line: line.number, message };
  });
}

/** Whether the parser gets past `token` in a state, without a reduction that could lead to a state that refuses it. */
function alwaysReads({ always, actions, skips }: Row, token: Token): boolean {
  // A default reduction leads to another state, which is checked too.
  return !!always || skips.has(token) || !!actions.get(token)?.some(({ kind }) => kind === "shift");
}

function tokenWarnings({ automaton, mistakes }: Analysis, rows: readonly Row[]): Warning[] {
  return mistakes.flatMap(({ known, line }) => {
    if (!isTokenMistake(known) || !rows.every((row) => alwaysReads(row, known.token))) return [];
    const nodeName = automaton.nodeNames[known.token];
    const advice = nodeName ? ` To make it an error, write ${printNode(nodeName)}.` : " Remove this line.";
    const message = `${known.text} is valid everywhere, so it is never the bad token and no text gets this message.${advice}`;
    return { kind: "shadowed", line: line.number, message };
  });
}

/** Returns the warnings for all `@node` and `@mistake NAME` lines of a file. */
export function unreachableTermWarnings(analysis: Analysis): Warning[] {
  const namesTerms = analysis.nodes.length || analysis.mistakes.some(({ known }) => isTokenMistake(known));
  if (!namesTerms) return [];
  const rows = reachableRows(analysis.automaton);
  return [...nodeWarnings(analysis, rows), ...tokenWarnings(analysis, rows)];
}

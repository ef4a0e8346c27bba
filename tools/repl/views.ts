// How the interpreter shows derivations, stacks and states.

import { cellsOf, describeMove } from "../../src/core/automaton/derivation.js";
import type { Cell, Derivation, ParserMove } from "../../src/core/automaton/derivation.js";
import type { Sentence } from "../../src/core/automaton/sentence.js";
import { viewState } from "../../src/core/automaton/state-view.js";
import type { State } from "../../src/core/automaton/tables.js";
import type { Project } from "../project/project.js";
import { paint } from "../terminal/output.js";
import { drawTree } from "../terminal/tree.js";

/** Rows of a label and its lines, with long lines wrapped under their own start. */
export function showFields(fields: readonly (readonly [label: string, lines: readonly string[]])[]): string {
  const indent = Math.max(...fields.map(([label]) => label.length)) + 2;
  const width = Math.max((process.stdout.columns || 100) - indent - 3, 30);
  const wrap = (line: string): string[] =>
    line.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return fields
    .flatMap(([label, lines]) =>
      lines.flatMap(wrap).map((line, i) => `  ${paint("dim", (i ? "" : label).padEnd(indent))}${line}`),
    )
    .join("\n");
}

export function showDerivation({ grammar: { names } }: Project, sentence: Sentence, top: Cell): string {
  // Lezer makes a repeat into a rule that nests. People think of it as a flat list.
  const childrenOf = ({ term, children }: Derivation): Derivation[] => {
    const flat = [];
    for (let work = children?.toReversed() ?? [], child; (child = work.pop());)
      if (child.term === term && names[term].endsWith("+")) work.push(...child.children!.toReversed());
      else flat.push(child);
    return flat;
  };
  const children = cellsOf(top).flatMap(({ value }) => value ?? []);
  const root = { term: sentence.top.rule, children, from: 0, to: sentence.tokens.length };
  return drawTree<Derivation>(
    root,
    ({ term, children }) => (children ? names[term] : paint("green", names[term])),
    childrenOf,
  );
}

export function showStack({ grammar: { names } }: Project, top: Cell): string {
  const cells = cellsOf(top).reverse();
  return cells
    .map(
      ({ state, value }, i) =>
        `  ${(value ? `$${i}` : "").padEnd(4)}${paint("dim", `state ${state}`.padEnd(12))}${value ? names[value.term] : "(start)"}`,
    )
    .join("\n");
}

export function showMove(
  { grammar: { names } }: Project,
  sentence: Sentence,
  moves: readonly ParserMove[],
  index: number,
): string {
  const move = moves[index];
  const stack = cellsOf(move.top).flatMap(({ value }) => (value ? names[value.term] : []));
  const rest = sentence.tokens.slice(move.read).map((token) => paint("dim", names[token]));
  return (
    `${paint("dim", `${index}/${moves.length - 1}`)} ${paint("cyan", describeMove(names, move))} ${paint("dim", `(state ${move.top.state})`)}\n` +
    `  ${[...stack, paint("bold", "·"), ...rest].join(" ")}`
  );
}

export function showState({ grammar, automaton }: Project, state: State): string {
  const { items, actions, gotos, closing, accepting } = viewState(grammar, automaton, state);
  const actionLines = actions.map(
    ({ on, action, target }) =>
      `${action}${target === undefined ? "" : ` to state ${target}`} on ${on.join(" ") || "anything else"}`,
  );
  const fields = showFields([
    ["items", items],
    ["actions", [...(accepting ? ["accept on @eof"] : []), ...actionLines]],
    ["gotos", gotos.map(({ rule, target }) => `state ${target} on ${rule}`)],
    ["on error", [closing ?? "stay here"]],
  ]);
  return `${paint("bold", `State ${state}`)}\n${fields}`;
}

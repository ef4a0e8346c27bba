// Retells a run as shifts and reductions, with the tree that each stack cell stands for.

import type { Automaton } from "./automaton.js";
import { close, trailOf } from "./interpreter.js";
import type { Run, Sentence } from "./sentence.js";
import type { Action, State, Term } from "./tables.js";

export interface Derivation {
  readonly term: Term;
  /** Null for a token. */
  readonly children: readonly Derivation[] | null;
  /** In tokens. */
  readonly from: number;
  readonly to: number;
}

export interface Cell {
  readonly state: State;
  /** Null for the start state of the grammar or of a skip rule. */
  readonly value: Derivation | null;
  readonly below: Cell | null;
}

export interface Move {
  /** Null before the first action. */
  readonly action: Action | null;
  /** What the action read or made. */
  readonly value: Derivation | null;
  /** Whether this is a closing reduction, taken once the next token has proved wrong. */
  readonly closing: boolean;
  readonly top: Cell;
  /** How many tokens have been read after this move. */
  readonly read: number;
}

/** Where the grammar is ambiguous, follows the first stack that lasted to the end of the run. */
export function movesOf(automaton: Automaton, sentence: Sentence, run: Run): Move[] {
  const [last] = run.steps;
  const length = trailOf(last).length;
  let top: Cell | null = null;
  let read = 0;
  return trailOf(run.verdict === "reject" ? close(automaton, last) : last).map(({ action, stack }, index) => {
    let value: Derivation | null = null;
    if (action?.kind === "reduce") {
      const children: Derivation[] = [];
      for (let i = 0; i < action.depth; i++, top = top!.below) children.unshift(top!.value!);
      value = {
        term: action.rule,
        children,
        from: children[0]?.from ?? read,
        to: children.at(-1)?.to ?? read,
      };
      top = action.resume ? top!.below : { state: stack.state, value, below: top };
    } else {
      if (action && action.kind !== "enter")
        value = { term: sentence.tokens[read], children: null, from: read, to: ++read };
      if (action?.kind !== "skip") top = { state: stack.state, value, below: top };
    }
    return { action, value, closing: index >= length, top: top!, read };
  });
}

/** Bottom first. */
export function cellsOf(top: Cell): Cell[] {
  const cells = [];
  for (let cell: Cell | null = top; cell; cell = cell.below) cells.push(cell);
  return cells.reverse();
}

/** What `$0`, `$1`, … stand for in each closed stack of a run that failed. The start of a skip rule has no text. */
export function closedValues(automaton: Automaton, sentence: Sentence, run: Run): (Derivation | null)[][] {
  return run.steps.map((step) => {
    const { top } = movesOf(automaton, sentence, { ...run, steps: [step] }).at(-1)!;
    return cellsOf(top)
      .map(({ value }) => value)
      .reverse();
  });
}

/** `value`, its last part, the last part of that, and so on. */
export function rightEdgeOf(value: Derivation | null | undefined): Derivation[] {
  return value ? [value, ...rightEdgeOf(value.children?.at(-1))] : [];
}

export function describeMove(names: readonly string[], { action, value, closing }: Move): string {
  if (!action) return "start";
  if (action.kind === "enter") return "enter a skip rule";
  if (action.kind !== "reduce") return `${action.kind} ${names[value!.term]}`;
  const parts = value!.children!.map(({ term }) => names[term]).join(" ");
  return `${closing ? "close" : "reduce"} ${names[action.rule]} -> ${parts || "(nothing)"}`;
}

// Describes a state by its items, actions and gotos, for people who want to look inside the automaton.

import type { Automaton } from "./automaton.js";
import { printItems } from "./item-ranking.js";
import type { Grammar } from "./grammar.js";
import type { Action, Reduce, State } from "./tables.js";

export interface StateView {
  readonly items: readonly string[];
  /** `on` is empty for an action that needs no particular token. */
  readonly actions: readonly { on: readonly string[]; action: string; target?: State }[];
  readonly gotos: readonly { rule: string; target: State }[];
  readonly closing: string | null;
  readonly accepting: boolean;
}

export function viewState(grammar: Grammar, automaton: Automaton, state: State): StateView {
  const { names } = grammar;
  const row = automaton.rows[state];
  const reduction = ({ rule, depth }: Reduce): string => `reduce ${depth} to ${names[rule]}`;
  const byAction = new Map<Action, string[]>();
  for (const [token, actions] of row.always ? [] : row.actions)
    for (const action of actions) byAction.set(action, [...(byAction.get(action) ?? []), names[token]]);
  const fallback = row.always ?? row.otherwise;
  if (fallback) byAction.set(fallback, []);

  const closing = automaton.closing[state];
  return {
    items: printItems(grammar, state),
    actions: [...byAction].map(([action, on]) => ({
      on,
      action: action.kind === "reduce" ? reduction(action) : action.kind,
      target: "target" in action ? action.target : undefined,
    })),
    gotos: [...row.gotos].map(([rule, target]) => ({ rule: names[rule], target })),
    closing: closing && reduction(closing),
    accepting: row.accepting,
  };
}

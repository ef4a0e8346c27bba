// A draft's conflicts, each as a *dispute* between two actions, and their grouping by cause.

import type { Canonical } from "../tables/canonical.js";
import type { Term } from "../tables/generator.js";
import { compare, SHIFT, slotsBefore, standingOf } from "../tables/precedence.js";
import type { Outcome, Standing } from "../tables/precedence.js";
import { isShift, shiftOf } from "./examples/machine.js";
import type { Action } from "./examples/machine.js";
import type { Both } from "./examples/search.js";
import { linkedGroups } from "./linked.js";
import type { Written } from "./source/choices.js";
import type { Origins } from "./source/origins.js";

export interface Dispute {
  readonly token: number;
  /** All of one shape. */
  readonly states: readonly number[];
  /** A reduction, and then a shift or a later reduction. */
  readonly actions: Both<Action>;
  readonly standings: Both<Standing>;
  /** Whether a shift claims the token too, if not in this dispute then in another. */
  readonly isBesideShift: boolean;
  /** The same in a grammar that differs only in marks. */
  readonly key: string;
}

const KEY_START = "conflict at ";

export const isDisputeKey = (key: string): boolean => key.startsWith(KEY_START);

/** A mark can add parentheses to the name of a repeat, and change the numbers that tell equal names apart. */
export const steadyName = ({ name }: Term): string => name.replace(/-\d+$|[()]/g, "");

/**
 * The generator names only the first action that a reduction cannot get past. These are its pairs, and those that it
 * would name once they were settled. Each is two places in `shape.finished`, or a place and SHIFT.
 */
function pairsOf(
  automaton: Canonical,
  state: number,
  token: number,
  { conflicts }: Outcome,
): Both<Standing>[] {
  const { rules } = automaton;
  const [shape, row] = [automaton.shapeOf(state), automaton.rowOf(state)];
  const reductionAt = (place: number): number => rules.reduction[shape.finished[place]?.item];
  const staying = row.reductions
    .filter(({ tokens }) => rules.tokenSets.has(tokens, token))
    .map(({ reduction }) => shape.finished.findIndex((_, place) => reductionAt(place) === reduction));
  const standings = [...new Set([...conflicts.flat(), ...staying])]
    .sort((a, b) => a - b)
    .map((place) => {
      const slots = place === SHIFT ? slotsBefore(shape, rules.tokens[token].id) : [shape.finished[place]];
      return standingOf(rules, shape, place, slots);
    });
  const isOpen = (a: Standing, b: Standing): boolean =>
    conflicts.some(([later, earlier]) => earlier === a.action && later === b.action) ||
    (compare(rules, a, b) === 0 &&
      !rules.markSets.meet(a.marks, b.marks) &&
      reductionAt(a.action) !== reductionAt(b.action));
  return standings.flatMap((b, i) =>
    standings
      .slice(0, i)
      .filter((a) => isOpen(a, b))
      .map((a): Both<Standing> => (a.action === SHIFT ? [b, a] : [a, b])),
  );
}

export function disputesOf(automaton: Canonical): Dispute[] {
  const { production, tokens } = automaton.rules;
  const keys = new Map<Action, string>();
  const keyOf = (action: Action): string => {
    if (isShift(action)) return "";
    const { name, parts } = production[action];
    if (!keys.has(action)) keys.set(action, [name, ...parts].map(steadyName).join(" "));
    return keys.get(action)!;
  };
  return [...automaton.rows.unsettled].flatMap(([outcome, { token, states }]) => {
    const { finished } = automaton.shapeOf(states[0]);
    const actionOf = ({ action }: Standing): Action =>
      action === SHIFT ? shiftOf(token) : finished[action].item;
    const pairs = pairsOf(automaton, states[0], token, outcome);
    const isBesideShift = pairs.some(([, rival]) => rival.action === SHIFT);
    return pairs.map((standings): Dispute => {
      const actions = [actionOf(standings[0]), actionOf(standings[1])] as const;
      const key = [KEY_START + tokens[token].name, ...actions.map(keyOf).sort()].join("\n");
      return { token, states, actions, standings, isBesideShift, key };
    });
  });
}

/** The items of a shift that have begun before its token. At the very start, those of the top rule. */
export function kernelOf({ rules, starts }: Canonical, { slots }: Standing): number[] {
  const items = [...slots].map(({ item }) => item);
  return items.filter((item) => rules.dot[item] > 0 || starts.includes(rules.production[item].name));
}

/** Disputes have one cause if the same alternative would end in both, or the same part would start. */
export function groupByCause(
  automaton: Canonical,
  origins: Origins,
  disputes: readonly Dispute[],
): Dispute[][] {
  const { production, dot } = automaton.rules;
  const writtenOf = (item: number): Written => origins.of(production[item])[0];
  return linkedGroups(disputes, ({ actions, standings }) =>
    actions.flatMap((action, side) =>
      isShift(action)
        ? kernelOf(automaton, standings[side]).map(
            (item) => `start ${writtenOf(item).uses[dot[item]].span.from}`,
          )
        : `end ${writtenOf(action).alternative.from}`,
    ),
  );
}

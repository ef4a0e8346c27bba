// Lists the conflicts of a draft grammar, each as a pair of actions that claim one token, and groups them by cause.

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
  /** The states that have this conflict. They all have the same shape (see tables/shapes.ts). */
  readonly states: readonly number[];
  /** The first action is a reduction. The second is a shift, or the reduction of a later item. */
  readonly actions: Both<Action>;
  /** For each of the two actions, its items, its precedence and its ambiguity markers. */
  readonly standings: Both<Standing>;
  /** Whether these states also have a shift/reduce conflict on this token. That may be this conflict itself. */
  readonly isBesideShift: boolean;
  /** Identifies the conflict. The key stays the same when `!` or `~` markers are added to the grammar. */
  readonly key: string;
}

const KEY_START = "conflict at ";

export const isDisputeKey = (key: string): boolean => key.startsWith(KEY_START);

/**
 * Returns a name for a term that does not change when a marker is added. A marker can add parentheses to the name of a
 * repeat, and can change the number that the generator appends to distinguish equal names, so both are removed.
 */
export const steadyName = ({ name }: Term): string => name.replace(/-\d+$|[()]/g, "");

/**
 * Lists the pairs of actions that conflict on `token` in `state`. For each reduction, the generator reports only the
 * first action that it conflicts with. This function adds the pairs that the generator would report once those were
 * settled. If a pair has a shift, the shift comes second.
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
  // The reductions that the row still takes on this token, as indexes in `shape.finished`.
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

/**
 * Returns the kernel items behind a shift: the items whose production has already begun before the token. In a start
 * state nothing has begun, so the items of the start rule count.
 */
export function kernelOf({ rules, starts }: Canonical, { slots }: Standing): number[] {
  const items = [...slots].map(({ item }) => item);
  return items.filter((item) => rules.dot[item] > 0 || starts.includes(rules.production[item].name));
}

/**
 * Groups conflicts by cause. Two conflicts have one cause if both can reduce the same alternative in the grammar's
 * text, or if both can shift into the same part of an alternative.
 */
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

// Lists the conflicts of a draft grammar, each as a pair of actions that claim one token, and groups them by cause.

import type { Canonical } from "../tables/canonical.js";
import type { GeneratorTerm } from "../tables/generator.js";
import { compareContenders, SHIFT, itemsBefore, contenderOf } from "../tables/precedence.js";
import type { Contender, ContestResult } from "../tables/precedence.js";
import { isShift, shiftOf } from "./examples/machine.js";
import type { MachineAction } from "./examples/machine.js";
import type { Both } from "./examples/search.js";
import { linkedGroups } from "./linked.js";
import type { WrittenProduction } from "./source/choices.js";
import type { Origins } from "./source/origins.js";

export interface ActionConflict {
  readonly token: number;
  /** The states that have this conflict. They all have the same shape (see tables/shapes.ts). */
  readonly states: readonly number[];
  /** The first action is a reduction. The second is a shift, or the reduction of a later item. */
  readonly actions: Both<MachineAction>;
  /** For each of the two actions, its items, its precedence and its ambiguity markers. */
  readonly contenders: Both<Contender>;
  /** Whether these states also have a shift/reduce conflict on this token. That may be this conflict itself. */
  readonly isBesideShift: boolean;
  /** Identifies the conflict. The key stays the same when `!` or `~` markers are added to the grammar. */
  readonly key: string;
}

const KEY_START = "conflict at ";

export const isConflictKey = (key: string): boolean => key.startsWith(KEY_START);

/**
 * Returns a name for a term that does not change when a marker is added. A marker can add parentheses to the name of a
 * repeat, and can change the number that the generator appends to distinguish equal names, so both are removed.
 */
export const stableName = ({ name }: GeneratorTerm): string => name.replace(/-\d+$|[()]/g, "");

/**
 * Lists the pairs of actions that conflict on `token` in `state`. For each reduction, the generator reports only the
 * first action that it conflicts with. This function adds the pairs that the generator would report once those were
 * settled. If a pair has a shift, the shift comes second.
 */
function pairsOf(
  automaton: Canonical,
  state: number,
  token: number,
  { conflicts }: ContestResult,
): Both<Contender>[] {
  const { rules } = automaton;
  const [shape, row] = [automaton.shapeOf(state), automaton.rowOf(state)];
  const reductionAt = (index: number): number => rules.reduction[shape.finished[index]?.item];
  // The reductions that the row still takes on this token, as indexes in `shape.finished`.
  const staying = row.reductions
    .filter(({ tokens }) => rules.tokenSets.has(tokens, token))
    .map(({ reduction }) => shape.finished.findIndex((_, index) => reductionAt(index) === reduction));
  const contenders = [...new Set([...conflicts.flat(), ...staying])]
    .sort((a, b) => a - b)
    .map((index) => {
      const shapeItems =
        index === SHIFT ? itemsBefore(shape, rules.tokens[token].id) : [shape.finished[index]];
      return contenderOf(rules, shape, index, shapeItems);
    });
  const isOpen = (a: Contender, b: Contender): boolean =>
    conflicts.some(([later, earlier]) => earlier === a.action && later === b.action) ||
    (compareContenders(rules, a, b) === 0 &&
      !rules.markerSets.meet(a.markers, b.markers) &&
      reductionAt(a.action) !== reductionAt(b.action));
  return contenders.flatMap((b, i) =>
    contenders
      .slice(0, i)
      .filter((a) => isOpen(a, b))
      .map((a): Both<Contender> => (a.action === SHIFT ? [b, a] : [a, b])),
  );
}

export function actionConflictsOf(automaton: Canonical): ActionConflict[] {
  const { production, tokens } = automaton.rules;
  const keys = new Map<MachineAction, string>();
  const keyOf = (action: MachineAction): string => {
    if (isShift(action)) return "";
    const { name, parts } = production[action];
    if (!keys.has(action)) keys.set(action, [name, ...parts].map(stableName).join(" "));
    return keys.get(action)!;
  };
  return [...automaton.rows.unsettled].flatMap(([outcome, { token, states }]) => {
    const { finished } = automaton.shapeOf(states[0]);
    const actionOf = ({ action }: Contender): MachineAction =>
      action === SHIFT ? shiftOf(token) : finished[action].item;
    const pairs = pairsOf(automaton, states[0], token, outcome);
    const isBesideShift = pairs.some(([, rival]) => rival.action === SHIFT);
    return pairs.map((contenders): ActionConflict => {
      const actions = [actionOf(contenders[0]), actionOf(contenders[1])] as const;
      const key = [KEY_START + tokens[token].name, ...actions.map(keyOf).sort()].join("\n");
      return { token, states, actions, contenders, isBesideShift, key };
    });
  });
}

/**
 * Returns the kernel items behind a shift: the items whose production has already begun before the token. In a start
 * state nothing has begun, so the items of the start rule count.
 */
export function kernelOf({ rules, starts }: Canonical, { shapeItems }: Contender): number[] {
  const items = [...shapeItems].map(({ item }) => item);
  return items.filter((item) => rules.dot[item] > 0 || starts.includes(rules.production[item].name));
}

/**
 * Groups conflicts by cause. Two conflicts have one cause if both can reduce the same alternative in the grammar's
 * text, or if both can shift into the same part of an alternative.
 */
export function groupByCause(
  automaton: Canonical,
  origins: Origins,
  conflicts: readonly ActionConflict[],
): ActionConflict[][] {
  const { production, dot } = automaton.rules;
  const writtenOf = (item: number): WrittenProduction => origins.of(production[item])[0];
  return linkedGroups(conflicts, ({ actions, contenders }) =>
    actions.flatMap((action, side) =>
      isShift(action)
        ? kernelOf(automaton, contenders[side]).map(
            (item) => `start ${writtenOf(item).uses[dot[item]].span.from}`,
          )
        : `end ${writtenOf(action).alternative.from}`,
    ),
  );
}

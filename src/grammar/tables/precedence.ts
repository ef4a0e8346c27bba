// Stage 4. Settles a *contest*: several actions of one state that claim the same token. It takes a shape (see
// shapes.ts), the token, and the finished items that could be reduced before that token. It says which actions lose,
// and which pairs are conflicts, because neither a precedence nor a shared `~` marker settles them.
//
// The actions enter one by one, the shift first, and each is compared with the actions that are still there. That order
// is the generator's, and it matters: an action that has lost conflicts with nothing that comes later.

import { NONE } from "./numbering.js";
import type { Numbering } from "./numbering.js";
import { EMPTY } from "./sets.js";
import type { SetId } from "./sets.js";
import type { Shape, ShapeItem } from "./shapes.js";

/** In a contest, a reduction is identified by its index in `shape.finished`, and the shift by this value. */
export const SHIFT = -1;

export interface ContestResult {
  /** The actions that are removed: SHIFT, or indexes in `shape.finished`. */
  readonly losers: readonly number[];
  /**
   * Whether some reduction left the number of actions unchanged, because it lost or replaced one action. The generator
   * then removes the gotos that are no longer needed.
   */
  readonly displaced: boolean;
  /** Each is a reduction, and the earlier action that it conflicts with. */
  readonly conflicts: readonly (readonly [reduction: number, rival: number])[];
}

/**
 * An action in a contest. Its precedence and markers come from its own items, and from the items that predict those.
 */
export interface Contender {
  readonly action: number;
  readonly shapeItems: ReadonlySet<ShapeItem>;
  readonly precedence: number;
  readonly markers: SetId;
  readonly repeatItems: readonly number[];
}

/** Returns the items of a shape that have `term` after their dot. */
export function itemsBefore({ moves }: Shape, term: number): readonly ShapeItem[] {
  return moves.find((move) => move.term === term)?.shapeItems ?? [];
}

export function contenderOf(
  rules: Numbering,
  shape: Shape,
  action: number,
  ownItems: readonly ShapeItem[],
): Contender {
  const shapeItems = new Set(ownItems);
  const followed = new Set<number>();
  const repeatItems = [];
  let precedence = 0;
  let markers = EMPTY;
  for (const shapeItem of shapeItems) {
    const { item } = shapeItem;
    const { name, conflicts } = rules.production[item];
    precedence = Math.max(precedence, conflicts[rules.dot[item]].precedence);
    markers = rules.markerSets.union(markers, rules.markers[item]);
    if (rules.next[item] === NONE) markers = rules.markerSets.union(markers, shapeItem.markers);
    if (name.repeated) repeatItems.push(item);
    if (rules.dot[item] > 0 || followed.has(name.id)) continue;
    followed.add(name.id);
    for (const origin of itemsBefore(shape, name.id)) shapeItems.add(origin);
  }
  return { action, shapeItems, precedence, markers, repeatItems };
}

/**
 * Returns a positive number if `a` wins, a negative number if `b` wins, and 0 for a tie. Repeats associate to the left,
 * so a finished `r -> r r` beats any other item of `r`.
 */
export function compareContenders(rules: Numbering, a: Contender, b: Contender): number {
  const joinsRepeat = (item: number): boolean =>
    rules.production[item].isRepeatWrap && rules.next[item] === NONE;
  for (const ours of a.repeatItems)
    for (const theirs of b.repeatItems) {
      if (rules.production[ours].name !== rules.production[theirs].name) continue;
      if (joinsRepeat(ours)) return 1;
      if (joinsRepeat(theirs)) return -1;
    }
  return a.precedence - b.precedence;
}

/** Settles the contest for `token`. `reducers` are indexes in `shape.finished`, in ascending order. */
export function settleContest(
  rules: Numbering,
  shape: Shape,
  token: number,
  reducers: readonly number[],
): ContestResult {
  const shifting = itemsBefore(shape, rules.tokens[token].id);
  const remaining = shifting.length ? [contenderOf(rules, shape, SHIFT, shifting)] : [];
  const reductionOf = (action: number): number =>
    action === SHIFT ? NONE : rules.reduction[shape.finished[action].item];
  const losers: number[] = [];
  const conflicts: [number, number][] = [];

  const enters = (entrant: Contender): boolean => {
    for (const rival of remaining.slice()) {
      if (reductionOf(rival.action) === reductionOf(entrant.action)) return false;
      const lead = compareContenders(rules, entrant, rival);
      if (lead < 0) return false;
      if (lead > 0) {
        remaining.splice(remaining.indexOf(rival), 1);
        losers.push(rival.action);
      } else if (!rules.markerSets.meet(entrant.markers, rival.markers)) {
        conflicts.push([entrant.action, rival.action]);
        return false;
      }
    }
    return true;
  };

  let displaced = false;
  for (const action of reducers) {
    const before = remaining.length;
    const entrant = contenderOf(rules, shape, action, [shape.finished[action]]);
    if (enters(entrant)) remaining.push(entrant);
    else losers.push(action);
    if (remaining.length === before) displaced = true;
  }
  return { losers, displaced, conflicts };
}

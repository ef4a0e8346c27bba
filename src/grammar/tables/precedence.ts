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
import type { Shape, Slot } from "./shapes.js";

/** In a contest, a reduction is identified by its index in `shape.finished`, and the shift by this value. */
export const SHIFT = -1;

export interface Outcome {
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
export interface Standing {
  readonly action: number;
  readonly slots: ReadonlySet<Slot>;
  readonly precedence: number;
  readonly marks: SetId;
  readonly repeatItems: readonly number[];
}

/** Returns the items of a shape that have `term` after their dot. */
export function slotsBefore({ moves }: Shape, term: number): readonly Slot[] {
  return moves.find((move) => move.term === term)?.slots ?? [];
}

export function standingOf(rules: Numbering, shape: Shape, action: number, own: readonly Slot[]): Standing {
  const slots = new Set(own);
  const followed = new Set<number>();
  const repeatItems = [];
  let precedence = 0;
  let marks = EMPTY;
  for (const slot of slots) {
    const { item } = slot;
    const { name, conflicts } = rules.production[item];
    precedence = Math.max(precedence, conflicts[rules.dot[item]].precedence);
    marks = rules.markSets.union(marks, rules.marks[item]);
    if (rules.next[item] === NONE) marks = rules.markSets.union(marks, slot.marks);
    if (name.repeated) repeatItems.push(item);
    if (rules.dot[item] > 0 || followed.has(name.id)) continue;
    followed.add(name.id);
    for (const origin of slotsBefore(shape, name.id)) slots.add(origin);
  }
  return { action, slots, precedence, marks, repeatItems };
}

/**
 * Returns a positive number if `a` wins, a negative number if `b` wins, and 0 for a tie. Repeats associate to the left,
 * so a finished `r -> r r` beats any other item of `r`.
 */
export function compare(rules: Numbering, a: Standing, b: Standing): number {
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
export function settle(rules: Numbering, shape: Shape, token: number, reducers: readonly number[]): Outcome {
  const shifting = slotsBefore(shape, rules.tokens[token].id);
  const standing = shifting.length ? [standingOf(rules, shape, SHIFT, shifting)] : [];
  const reductionOf = (action: number): number =>
    action === SHIFT ? NONE : rules.reduction[shape.finished[action].item];
  const losers: number[] = [];
  const conflicts: [number, number][] = [];

  const enters = (entrant: Standing): boolean => {
    for (const rival of standing.slice()) {
      if (reductionOf(rival.action) === reductionOf(entrant.action)) return false;
      const lead = compare(rules, entrant, rival);
      if (lead < 0) return false;
      if (lead > 0) {
        standing.splice(standing.indexOf(rival), 1);
        losers.push(rival.action);
      } else if (!rules.markSets.meet(entrant.marks, rival.marks)) {
        conflicts.push([entrant.action, rival.action]);
        return false;
      }
    }
    return true;
  };

  let displaced = false;
  for (const action of reducers) {
    const before = standing.length;
    const entrant = standingOf(rules, shape, action, [shape.finished[action]]);
    if (enters(entrant)) standing.push(entrant);
    else losers.push(action);
    if (standing.length === before) displaced = true;
  }
  return { losers, displaced, conflicts };
}

// Stage 3. Takes a *core*, which is a kernel without its lookaheads, and the layout of its closure. Gives their
// *shape*: the moves and reductions that all such states share, and where each gets its lookahead from.
// Tens of thousands of states have a few thousand shapes.

import { groupBy } from "../../core/text/groups.js";
import { NONE } from "./numbering.js";
import type { Numbering } from "./numbering.js";
import type { SetId } from "./sets.js";
import { IntList, Tuples } from "./tuples.js";

/** An item in a shape, with the skip set and the ambiguity marks that follow its production. */
export interface Slot {
  readonly item: number;
  readonly skip: number;
  readonly marks: SetId;
  /** Where its lookahead is: at `source` in the kernel's, or if that is negative, at `~source` in the closure's. */
  readonly source: number;
}

export interface Core {
  readonly id: number;
  readonly slots: readonly Slot[];
  /** Those that predict a rule. */
  readonly seeds: readonly Slot[];
  /** The skip set of its first item, and whether the others have the same. */
  readonly skip: number;
  readonly skipsAgree: boolean;
  /** By layout. */
  readonly shapes: Map<number, Shape>;
}

/** A shift or a goto. */
export interface Move {
  readonly term: number;
  /** The items that have the term after their dot. */
  readonly slots: readonly Slot[];
  readonly target: Core;
  /** For each item of the target, as in `Slot`. */
  readonly sources: readonly number[];
  /** If no item of the kernel takes part, its place among the layout's moves. Otherwise NONE. */
  readonly shared: number;
}

export interface Shape {
  readonly id: number;
  readonly core: Core;
  readonly layout: Layout;
  /** In the order of their first items, which is the order in which the generator finds states. */
  readonly moves: readonly Move[];
  /** The items at their end, but for those of a top rule. */
  readonly finished: readonly Slot[];
  /** The tokens among the moves. */
  readonly shifts: SetId;
}

export interface Layout {
  readonly moves: readonly Move[];
  readonly movesByTerm: ReadonlyMap<number, Move>;
  readonly finished: readonly Slot[];
  readonly shifts: SetId;
  /** Equal for layouts with the same rules. */
  readonly ruleSet: number;
}

/** At the end of a production, the rule around it decides what is skipped. */
export function skipAt(rules: Numbering, { item, skip }: Slot): number {
  return rules.next[item] === NONE ? skip : rules.skip[item];
}

const byItem = (a: Slot, b: Slot): number => a.item - b.item;
const byFirstItem = (a: Move, b: Move): number => a.slots[0].item - b.slots[0].item;

export class Shapes {
  readonly all: Shape[] = [];
  readonly cores: Core[] = [];
  /** How many slots and moves the shapes and cores hold. */
  size = 0;
  private readonly knownCores = new Tuples();
  private readonly ruleSets = new Tuples();
  private readonly layouts: Layout[] = [];
  private readonly key = new IntList();

  constructor(
    private readonly rules: Numbering,
    private readonly layoutTuples: Tuples,
  ) {}

  /** The core of the items that `slots` become when their dots move by `step`. */
  coreOf(slots: readonly Slot[], step: number): Core {
    const { rules } = this;
    const key = this.key.clear();
    for (let i = 0; i < slots.length; i++) {
      key.push(slots[i].item + step);
      key.push(slots[i].skip);
      key.push(slots[i].marks);
    }
    const id = this.knownCores.intern(key);
    if (id < this.cores.length) return this.cores[id];
    const moved = slots.map(({ item, skip, marks }, source) => ({ item: item + step, skip, marks, source }));
    const skip = skipAt(rules, moved[0]);
    this.size += moved.length;
    return (this.cores[id] = {
      id,
      slots: moved,
      seeds: moved.filter(({ item }) => rules.predicts(item)),
      skip,
      skipsAgree: moved.every((slot) => skipAt(rules, slot) === skip),
      shapes: new Map(),
    });
  }

  of(core: Core, layoutId: number): Shape {
    return core.shapes.get(layoutId) ?? this.add(core, layoutId);
  }

  private add(core: Core, layoutId: number): Shape {
    const layout = (this.layouts[layoutId] ??= this.readLayout(layoutId));
    // The items of a start state are in its closure too, with all of their lookahead.
    const kernel = core.slots.filter(({ item }) => this.rules.dot[item] > 0);
    const byTerm = this.byNext(kernel);
    const own: Move[] = [];
    byTerm.forEach((slots, term) => {
      const predicted = layout.movesByTerm.get(term);
      own.push(this.move(term, predicted ? slots.concat(predicted.slots).sort(byItem) : slots, NONE));
    });
    const shape = {
      id: this.all.length,
      core,
      layout,
      moves: layout.moves
        .filter(({ term }) => !byTerm.has(term))
        .concat(own)
        .sort(byFirstItem),
      finished: this.finishedOf(kernel).concat(layout.finished).sort(byItem),
      shifts: this.rules.tokenSets.union(layout.shifts, this.shiftsOf(own)),
    };
    this.size += shape.moves.length;
    this.all.push(shape);
    core.shapes.set(layoutId, shape);
    return shape;
  }

  private readLayout(id: number): Layout {
    const tuple = this.layoutTuples.get(id);
    const slots: Slot[] = [];
    const key = this.key.clear();
    for (let at = 0, place = 0; at < tuple.length; at += 3, place++) {
      key.push(tuple[at]);
      for (const item of this.rules.startItems[tuple[at]])
        slots.push({ item, skip: tuple[at + 1], marks: tuple[at + 2], source: ~place });
    }
    const ruleSet = this.ruleSets.intern(key);
    const movesByTerm = new Map<number, Move>();
    this.byNext(slots.sort(byItem)).forEach((group, term) =>
      movesByTerm.set(term, this.move(term, group, movesByTerm.size)),
    );
    const moves = [...movesByTerm.values()];
    this.size += slots.length;
    return { moves, movesByTerm, finished: this.finishedOf(slots), shifts: this.shiftsOf(moves), ruleSet };
  }

  private byNext(slots: readonly Slot[]): Map<number, Slot[]> {
    const groups = groupBy(slots, ({ item }) => this.rules.next[item]);
    groups.delete(NONE);
    return groups;
  }

  private finishedOf(slots: readonly Slot[]): Slot[] {
    const { next, production } = this.rules;
    return slots.filter(({ item }) => next[item] === NONE && !production[item].name.top);
  }

  private shiftsOf(moves: readonly Move[]): SetId {
    const { tokenOf, tokenSets } = this.rules;
    return tokenSets.of(moves.map(({ term }) => tokenOf[term]).filter((token) => token !== NONE));
  }

  private move(term: number, slots: readonly Slot[], shared: number): Move {
    const taken = this.rules.tokenOf[term] === NONE ? slots : this.afterCut(slots);
    return { term, slots, target: this.coreOf(taken, 1), sources: taken.map(({ source }) => source), shared };
  }

  /** Where items have a cut before a token, only those with the highest cut shift it. */
  private afterCut(slots: readonly Slot[]): readonly Slot[] {
    const { production, dot } = this.rules;
    const cutOf = ({ item }: Slot): number => production[item].conflicts[dot[item]].cut;
    const highest = slots.reduce((cut, slot) => Math.max(cut, cutOf(slot)), 0);
    return highest ? slots.filter((slot) => cutOf(slot) === highest) : slots;
  }
}

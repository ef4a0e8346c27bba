// Stage 3. Takes a *core*, which is a kernel without its lookaheads, and the *layout* of its closure, which is the
// closure without its lookaheads. It gives their *shape*: the moves and reductions that all states with this core and
// layout share, and where each of them gets its lookahead from. That saves work, because tens of thousands of states
// have only a few thousand shapes.

import { groupBy } from "../../core/text/groups.js";
import { NONE } from "./numbering.js";
import type { Numbering } from "./numbering.js";
import type { SetId } from "./sets.js";
import { IntList, Tuples } from "./tuples.js";

/** An item in a shape, with the skip set and the ambiguity markers that follow its production. */
export interface ShapeItem {
  readonly item: number;
  readonly skip: number;
  readonly markers: SetId;
  /**
   * Where the item's lookahead is found: at index `source` of the kernel's lookaheads, or if `source` is negative, at
   * index `~source` of the closure's lookaheads.
   */
  readonly source: number;
}

export interface Core {
  readonly id: number;
  readonly shapeItems: readonly ShapeItem[];
  /** The items that have a rule after their dot. */
  readonly seeds: readonly ShapeItem[];
  /** The skip set of its first item, and whether the others have the same. */
  readonly skip: number;
  readonly skipsAgree: boolean;
  /** The shapes with this core, by the number of their layout. */
  readonly shapes: Map<number, Shape>;
}

/** A shift or a goto. */
export interface ShapeMove {
  readonly term: number;
  /** The items that have the term after their dot. */
  readonly shapeItems: readonly ShapeItem[];
  readonly target: Core;
  /** For each item of the target, where its lookahead is found, as in `ShapeItem.source`. */
  readonly sources: readonly number[];
  /** If no kernel item takes part in the move, its index among the layout's moves. Otherwise NONE. */
  readonly shared: number;
}

export interface Shape {
  readonly id: number;
  readonly core: Core;
  readonly layout: ClosureLayout;
  /** The moves in the order of their first items, which is the order in which the generator finds states. */
  readonly moves: readonly ShapeMove[];
  /** The items with the dot at the end, except those of a top rule. */
  readonly finished: readonly ShapeItem[];
  /** The tokens that have a move. */
  readonly shifts: SetId;
}

/** The moves and finished items that come from a closure alone, without the kernel. */
export interface ClosureLayout {
  readonly moves: readonly ShapeMove[];
  readonly movesByTerm: ReadonlyMap<number, ShapeMove>;
  readonly finished: readonly ShapeItem[];
  readonly shifts: SetId;
  /** A number that is equal for layouts with the same rules. */
  readonly ruleSet: number;
}

/** Returns the skip set at an item's dot. At the end of a production, the rule around it decides what is skipped. */
export function skipAt(rules: Numbering, { item, skip }: ShapeItem): number {
  return rules.next[item] === NONE ? skip : rules.skip[item];
}

const byItem = (a: ShapeItem, b: ShapeItem): number => a.item - b.item;
const byFirstItem = (a: ShapeMove, b: ShapeMove): number => a.shapeItems[0].item - b.shapeItems[0].item;

export class Shapes {
  readonly all: Shape[] = [];
  readonly cores: Core[] = [];
  /** How many items and moves the shapes, layouts and cores hold. growth.ts estimates the memory from this. */
  size = 0;
  private readonly knownCores = new Tuples();
  private readonly ruleSets = new Tuples();
  private readonly layouts: ClosureLayout[] = [];
  private readonly key = new IntList();

  constructor(
    private readonly rules: Numbering,
    private readonly layoutTuples: Tuples,
  ) {}

  /** Returns the core that these items become when their dots move forward by `step`. */
  coreOf(shapeItems: readonly ShapeItem[], step: number): Core {
    const { rules } = this;
    const key = this.key.clear();
    for (let i = 0; i < shapeItems.length; i++) {
      key.push(shapeItems[i].item + step);
      key.push(shapeItems[i].skip);
      key.push(shapeItems[i].markers);
    }
    const id = this.knownCores.intern(key);
    if (id < this.cores.length) return this.cores[id];
    const moved = shapeItems.map(({ item, skip, markers }, source) => ({
      item: item + step,
      skip,
      markers,
      source,
    }));
    const skip = skipAt(rules, moved[0]);
    this.size += moved.length;
    return (this.cores[id] = {
      id,
      shapeItems: moved,
      seeds: moved.filter(({ item }) => rules.predicts(item)),
      skip,
      skipsAgree: moved.every((shapeItem) => skipAt(rules, shapeItem) === skip),
      shapes: new Map(),
    });
  }

  of(core: Core, layoutId: number): Shape {
    return core.shapes.get(layoutId) ?? this.add(core, layoutId);
  }

  private add(core: Core, layoutId: number): Shape {
    const layout = (this.layouts[layoutId] ??= this.readLayout(layoutId));
    // The kernel items of a start state are in its closure too, with all of their lookahead, so they are left out here.
    const kernel = core.shapeItems.filter(({ item }) => this.rules.dot[item] > 0);
    const byTerm = this.byNext(kernel);
    const kernelMoves: ShapeMove[] = [];
    byTerm.forEach((shapeItems, term) => {
      const predicted = layout.movesByTerm.get(term);
      kernelMoves.push(
        this.move(term, predicted ? shapeItems.concat(predicted.shapeItems).sort(byItem) : shapeItems, NONE),
      );
    });
    const shape = {
      id: this.all.length,
      core,
      layout,
      moves: layout.moves
        .filter(({ term }) => !byTerm.has(term))
        .concat(kernelMoves)
        .sort(byFirstItem),
      finished: this.finishedOf(kernel).concat(layout.finished).sort(byItem),
      shifts: this.rules.tokenSets.union(layout.shifts, this.shiftsOf(kernelMoves)),
    };
    this.size += shape.moves.length;
    this.all.push(shape);
    core.shapes.set(layoutId, shape);
    return shape;
  }

  private readLayout(id: number): ClosureLayout {
    const tuple = this.layoutTuples.get(id);
    const shapeItems: ShapeItem[] = [];
    const key = this.key.clear();
    for (let at = 0, index = 0; at < tuple.length; at += 3, index++) {
      key.push(tuple[at]);
      for (const item of this.rules.startItems[tuple[at]])
        shapeItems.push({ item, skip: tuple[at + 1], markers: tuple[at + 2], source: ~index });
    }
    const ruleSet = this.ruleSets.intern(key);
    const movesByTerm = new Map<number, ShapeMove>();
    this.byNext(shapeItems.sort(byItem)).forEach((group, term) =>
      movesByTerm.set(term, this.move(term, group, movesByTerm.size)),
    );
    const moves = [...movesByTerm.values()];
    this.size += shapeItems.length;
    return {
      moves,
      movesByTerm,
      finished: this.finishedOf(shapeItems),
      shifts: this.shiftsOf(moves),
      ruleSet,
    };
  }

  private byNext(shapeItems: readonly ShapeItem[]): Map<number, ShapeItem[]> {
    const groups = groupBy(shapeItems, ({ item }) => this.rules.next[item]);
    groups.delete(NONE);
    return groups;
  }

  private finishedOf(shapeItems: readonly ShapeItem[]): ShapeItem[] {
    const { next, production } = this.rules;
    return shapeItems.filter(({ item }) => next[item] === NONE && !production[item].name.top);
  }

  private shiftsOf(moves: readonly ShapeMove[]): SetId {
    const { tokenOf, tokenSets } = this.rules;
    return tokenSets.of(moves.map(({ term }) => tokenOf[term]).filter((token) => token !== NONE));
  }

  private move(term: number, shapeItems: readonly ShapeItem[], shared: number): ShapeMove {
    const taken = this.rules.tokenOf[term] === NONE ? shapeItems : this.afterCut(shapeItems);
    return {
      term,
      shapeItems,
      target: this.coreOf(taken, 1),
      sources: taken.map(({ source }) => source),
      shared,
    };
  }

  /** Applies cuts: if some items have a cut before a token, only the items with the highest cut shift that token. */
  private afterCut(shapeItems: readonly ShapeItem[]): readonly ShapeItem[] {
    const { production, dot } = this.rules;
    const cutOf = ({ item }: ShapeItem): number => production[item].conflicts[dot[item]].cut;
    const highest = shapeItems.reduce((cut, shapeItem) => Math.max(cut, cutOf(shapeItem)), 0);
    return highest ? shapeItems.filter((shapeItem) => cutOf(shapeItem) === highest) : shapeItems;
  }
}

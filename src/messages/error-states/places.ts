// Finds the places of an error state. A place is a node that encloses the state, at the innermost level where the
// state's stacks can differ. For example, the state after `( x` may always be in a `Condition`, which is in either an
// `IfStatement` or a `WhileStatement`. Those two are its places, and its level is 1.
//
// The frames of `reachability.ts` hold every stack that can occur. We walk down all stacks of a state together, one
// node at a time, for as long as they agree on the node. `enclosing.ts` tells which nodes start at each cell. A walk is
// light if its tokens have a small total weight.

import { descend, descentFrom, topNameOf } from "../../core/automaton/enclosing.js";
import type { Descent, DescentStep } from "../../core/automaton/enclosing.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State, Tables } from "../../core/automaton/tables.js";
import { sentenceForCells } from "./reachability.js";
import type { Fact, Frame } from "./reachability.js";

export interface FoundPlaces {
  /** The nodes that every stack of the state has inside its place, innermost first. Their number is the level. */
  readonly shared: readonly string[];
  /** Maps the name of each place to the lightest valid tokens that lead there. The lightest place comes first. */
  readonly ways: ReadonlyMap<string, Sentence>;
}

/**
 * A vertex of the search: a frame, together with the rules that are in progress in its cell. Many searches pass through
 * the same vertex, so it caches what they find.
 */
interface Vertex {
  readonly descent: Descent;
  /** The nodes that start at this cell, once they are known. */
  step: DescentStep | null;
  below: CellsBelow | null;
  /** The number of the last search that came here. */
  search: number;
  /** The lightest weight with which that search came here. */
  weight: number;
}

/** The cells that can lie directly below a frame's cell. `vertices` has the vertex for each of `callers`. */
interface CellsBelow {
  readonly callers: readonly Fact[];
  readonly vertices: readonly Vertex[];
  /** The next nodes that walks from these cells reach, once they are known. */
  nextNodes: Arrivals | null;
  /** Where walks from these cells first disagree, once that is known. */
  divergence: Divergence | null;
}

/** A walk down the upper cells of a stack. `fact` is the lowest cell so far, and `above` leads back to the top. */
interface StackWalk {
  readonly fact: Fact;
  readonly above: StackWalk | null;
  /** The weight of the tokens in all these cells. */
  readonly weight: number;
  readonly vertex: Vertex;
  /** How many of the nodes that start at this cell have been counted. */
  counted: number;
}

const startAt = (fact: Fact, vertex: Vertex): StackWalk => ({
  fact,
  above: null,
  weight: fact.length,
  vertex,
  counted: 0,
});

const walksFrom = ({ callers, vertices }: CellsBelow): StackWalk[] =>
  callers.map((fact, i) => startAt(fact, vertices[i]));

/** Returns the weight of the lightest whole stack that has the walk's cells on top. */
const weightOf = ({ weight, fact }: StackWalk): number => weight + fact.frame.distance;

/** Returns the cells of a walk, the top cell first. */
function cellsOf(lowest: StackWalk): Fact[] {
  const cells = [];
  for (let walk: StackWalk | null = lowest; walk; walk = walk.above) cells.push(walk.fact);
  return cells.reverse();
}

/** The lightest way to reach a certain node next. It is one walk, or two of which the second continues the first. */
interface Arrival {
  readonly weight: number;
  readonly walks: readonly StackWalk[];
}

/** Maps the name of each node that can come next to the lightest way there. */
type Arrivals = ReadonlyMap<string, Arrival>;

function lightestOf(arrivals: ReadonlyMap<string, readonly StackWalk[]>): Arrivals {
  const lightest = new Map<string, Arrival>();
  arrivals.forEach((walks, name) => {
    const walk = walks.reduce((best, each) => (weightOf(each) < weightOf(best) ? each : best));
    lightest.set(name, { weight: weightOf(walk), walks: [walk] });
  });
  return lightest;
}

/** The nodes on which some walks agree, innermost first, and the nodes that they reach after those. */
interface Divergence {
  readonly shared: readonly string[];
  readonly arrivals: Arrivals;
}

/** A cache whose key is a frame together with the rules that are in progress. */
class FrameCache<T> {
  private readonly values = new Map<Descent, Map<Frame, T>>();

  get(frame: Frame, descent: Descent, make: () => T): T {
    let known = this.values.get(descent);
    if (!known) this.values.set(descent, (known = new Map()));
    if (!known.has(frame)) known.set(frame, make());
    return known.get(frame)!;
  }
}

/** Finds the places of one error state at a time. Its caches serve all states of the same search. */
export class PlaceFinder {
  private readonly callers = new Map<Frame, Fact[]>();
  private readonly vertices = new FrameCache<Vertex>();
  private readonly belowCache = new FrameCache<CellsBelow>();
  private searches = 0;

  constructor(private readonly tables: Tables) {}

  /**
   * Finds the places of `state`, whose stacks have `facts` on top. If `level` is given, the places are the nodes at
   * that level, even if there is only one.
   */
  find(state: State, facts: readonly Fact[], level?: number): FoundPlaces {
    const descent = descentFrom(this.tables, state);
    const walks = facts.map((fact) => startAt(fact, this.vertexOf(fact.frame, descent)));
    // If all stacks pass through one frame, start below that frame, where the result may be cached already.
    const bottleneck = level === undefined && walks.length === 1 ? this.bottleneckBelow(walks[0]) : undefined;
    const below = bottleneck && this.cellsBelow(bottleneck);
    const { shared, arrivals } = below
      ? (below.divergence ??= this.findDivergence(walksFrom(below)))
      : this.findDivergence(walks, level);
    const above = bottleneck ? cellsOf(bottleneck) : [];
    const sorted = [...arrivals].sort(([s, a], [t, b]) => a.weight - b.weight || (s < t ? -1 : 1));
    return {
      shared,
      ways: new Map(
        sorted.map(([name, { walks }]) => [name, sentenceForCells(above.concat(...walks.map(cellsOf)))]),
      ),
    };
  }

  /**
   * Extends a walk down to the lowest frame that all its stacks pass through before their first node. The states of one
   * construct share that frame, so the result below it can be cached for all of them.
   */
  private bottleneckBelow(walk: StackWalk): StackWalk | undefined {
    if (this.nodeAt(walk) !== null) return undefined;
    const { callers, vertices } = this.cellsBelow(walk);
    const lower = { fact: callers[0], above: walk, weight: 0, vertex: vertices[0], counted: 0 };
    return (callers.length === 1 && this.bottleneckBelow(lower)) || walk;
  }

  /** Takes the walks down to the first level at which they reach different nodes, or to `level` if it is given. */
  private findDivergence(start: readonly StackWalk[], level?: number): Divergence {
    const shared: string[] = [];
    const innermost = this.lightestArrivals(start);
    for (let [walks, arrivals] = [start, innermost]; ; arrivals = this.lightestArrivals(walks)) {
      if (arrivals.size > 1 || shared.length === level) return { shared, arrivals };
      [walks] = this.advance(walks).values();
      // If the stacks agree all the way to the top rule, the state has one place, which is its innermost node.
      if (walks.every(({ fact }) => fact.frame.base < 0)) return { shared: [], arrivals: innermost };
      shared.push(...arrivals.keys());
      for (const walk of walks) walk.counted++;
    }
  }

  private vertexOf(frame: Frame, descent: Descent): Vertex {
    return this.vertices.get(frame, descent, () => ({
      descent,
      step: null,
      below: null,
      search: 0,
      weight: 0,
    }));
  }

  /** Returns the name of the next node, if that node starts at the walk's lowest cell. */
  private nodeAt({ fact, vertex, counted }: StackWalk): string | null {
    if (fact.frame.base < 0) return topNameOf(this.tables, fact.outcome);
    const { nodes } = (vertex.step ??= descend(this.tables, vertex.descent, fact.frame.base));
    return counted < nodes.length ? nodes[counted].name : null;
  }

  /** Returns the cells that can lie below a walk. Call it only after `nodeAt` has returned null for the walk. */
  private cellsBelow({ fact, vertex }: StackWalk): CellsBelow {
    return (vertex.below ??= this.cellsBelowFrame(fact.frame, vertex.step!.next));
  }

  private cellsBelowFrame(frame: Frame, descent: Descent): CellsBelow {
    return this.belowCache.get(frame, descent, () => {
      const callers = this.callersOf(frame);
      const vertices = callers.map((caller) => this.vertexOf(caller.frame, descent));
      return { callers, vertices, nextNodes: null, divergence: null };
    });
  }

  /**
   * Returns the frame's callers, but only one from each frame, since callers in one frame have the same stacks below
   * them. They are in order of weight, so the first is the lightest.
   */
  private callersOf(frame: Frame): Fact[] {
    if (!this.callers.has(frame)) {
      const seen = new Set<Frame>();
      this.callers.set(
        frame,
        frame.callers.filter((caller) => !seen.has(caller.frame) && seen.add(caller.frame)),
      );
    }
    return this.callers.get(frame)!;
  }

  /** Takes each walk down to its next node. Returns the longer walks, grouped by the name of that node. */
  private advance(walks: readonly StackWalk[]): Map<string, StackWalk[]> {
    const arrivals = new Map<string, StackWalk[]>();
    const search = ++this.searches;
    const work = walks.slice();
    for (let at = 0; at < work.length; at++) {
      const above = work[at];
      const name = this.nodeAt(above);
      if (name !== null) {
        if (!arrivals.get(name)?.push(above)) arrivals.set(name, [above]);
        continue;
      }
      const { callers, vertices } = this.cellsBelow(above);
      for (let i = 0; i < callers.length; i++) {
        const weight = above.weight + callers[i].length;
        const vertex = vertices[i];
        if (vertex.search === search && weight >= vertex.weight) continue;
        vertex.search = search;
        vertex.weight = weight;
        work.push({ fact: callers[i], above, weight, vertex, counted: 0 });
      }
    }
    return arrivals;
  }

  /**
   * Returns the next nodes below some cells. It is cached because, for example, all states inside an expression have
   * the same surroundings.
   */
  private nextNodesFrom(below: CellsBelow): Arrivals {
    return (below.nextNodes ??= lightestOf(this.advance(walksFrom(below))));
  }

  /** Returns the same as `lightestOf(this.advance(walks))`, but is quicker because it uses the cached `nextNodes`. */
  private lightestArrivals(walks: readonly StackWalk[]): Arrivals {
    const arrivals = new Map<string, Arrival>();
    const keepIfLighter = (name: string, walk: StackWalk, rest?: Arrival): void => {
      const weight = rest ? walk.weight + rest.weight : weightOf(walk);
      if (weight < (arrivals.get(name)?.weight ?? Infinity))
        arrivals.set(name, { weight, walks: [walk, ...(rest?.walks ?? [])] });
    };
    for (const walk of walks) {
      const node = this.nodeAt(walk);
      if (node !== null) keepIfLighter(node, walk);
      else this.nextNodesFrom(this.cellsBelow(walk)).forEach((rest, name) => keepIfLighter(name, walk, rest));
    }
    return arrivals;
  }
}

// The places of an error state: the nodes that enclose it, at the innermost level where they can differ.
//
// The frames of `reachability.ts` hold every stack that can occur. We go down all those of a state together, one node
// at a time, for as long as they agree on the node.

import { descend, descentFrom, topNameOf } from "../../core/automaton/enclosing.js";
import type { Descent, Stride } from "../../core/automaton/enclosing.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State, Tables } from "../../core/automaton/tables.js";
import { sentenceOf } from "./reachability.js";
import type { Fact, Frame } from "./reachability.js";

export interface FoundPlaces {
  /** The nodes inside the places, innermost first, which every stack of the state has. Their number is the level. */
  readonly shared: readonly string[];
  /** By the node's name: the lightest valid tokens that lead there. The lightest of all comes first. */
  readonly ways: ReadonlyMap<string, Sentence>;
}

/** A frame with the rules that are under way in its cell. Many searches pass it, so it keeps what they find. */
interface Junction {
  readonly descent: Descent;
  stride: Stride | null;
  floor: Floor | null;
  /** The last search that came here, and its lightest weight. */
  search: number;
  weight: number;
}

/** What lies below a frame, with the rules that are under way there. */
interface Floor {
  readonly callers: readonly Fact[];
  readonly junctions: readonly Junction[];
  tails: Arrivals | null;
  parting: Parting | null;
}

/** The upper cells of some stacks, by the lowest of them. */
interface Walk {
  readonly fact: Fact;
  readonly above: Walk | null;
  /** Of the tokens in all these cells. */
  readonly weight: number;
  readonly junction: Junction;
  /** How many of the nodes that start at this cell have been counted. */
  counted: number;
}

const startAt = (fact: Fact, junction: Junction): Walk => ({
  fact,
  above: null,
  weight: fact.length,
  junction,
  counted: 0,
});

const walksOn = ({ callers, junctions }: Floor): Walk[] =>
  callers.map((fact, i) => startAt(fact, junctions[i]));

const weightOf = ({ weight, fact }: Walk): number => weight + fact.frame.distance;

function cellsOf(lowest: Walk): Fact[] {
  const cells = [];
  for (let walk: Walk | null = lowest; walk; walk = walk.above) cells.push(walk.fact);
  return cells.reverse();
}

/** The lightest stack that has some node next, as one walk or as two that go on from each other. */
interface Arrival {
  readonly weight: number;
  readonly walks: readonly Walk[];
}

/** By the node's name. */
type Arrivals = ReadonlyMap<string, Arrival>;

function lightestOf(arrivals: ReadonlyMap<string, readonly Walk[]>): Arrivals {
  const lightest = new Map<string, Arrival>();
  arrivals.forEach((walks, name) => {
    const walk = walks.reduce((best, each) => (weightOf(each) < weightOf(best) ? each : best));
    lightest.set(name, { weight: weightOf(walk), walks: [walk] });
  });
  return lightest;
}

interface Parting {
  readonly shared: readonly string[];
  readonly arrivals: Arrivals;
}

/** Values by a frame and the rules that are under way. */
class ByFrame<T> {
  private readonly values = new Map<Descent, Map<Frame, T>>();

  get(frame: Frame, descent: Descent, make: () => T): T {
    let known = this.values.get(descent);
    if (!known) this.values.set(descent, (known = new Map()));
    if (!known.has(frame)) known.set(frame, make());
    return known.get(frame)!;
  }
}

export class PlaceFinder {
  private readonly callers = new Map<Frame, Fact[]>();
  private readonly junctions = new ByFrame<Junction>();
  private readonly floors = new ByFrame<Floor>();
  private searches = 0;

  constructor(private readonly tables: Tables) {}

  /** `facts` are the state's failures. With a `level`, the places are those at that level, however few. */
  find(state: State, facts: readonly Fact[], level?: number): FoundPlaces {
    const descent = descentFrom(this.tables, state);
    const walks = facts.map((fact) => startAt(fact, this.junctionOf(fact.frame, descent)));
    const neck = level === undefined && walks.length === 1 ? this.neckBelow(walks[0]) : undefined;
    const floor = neck && this.floorOf(neck);
    const { shared, arrivals } = floor
      ? (floor.parting ??= this.part(walksOn(floor)))
      : this.part(walks, level);
    const above = neck ? cellsOf(neck) : [];
    const sorted = [...arrivals].sort(([s, a], [t, b]) => a.weight - b.weight || (s < t ? -1 : 1));
    return {
      shared,
      ways: new Map(
        sorted.map(([name, { walks }]) => [name, sentenceOf(above.concat(...walks.map(cellsOf)))]),
      ),
    };
  }

  /** The lowest frame that all stacks of a walk go through before their first node. A construct's states share it. */
  private neckBelow(walk: Walk): Walk | undefined {
    if (this.nodeAt(walk) !== null) return undefined;
    const { callers, junctions } = this.floorOf(walk);
    const lower = { fact: callers[0], above: walk, weight: 0, junction: junctions[0], counted: 0 };
    return (callers.length === 1 && this.neckBelow(lower)) || walk;
  }

  /** Goes on to the first level at which the walks differ. */
  private part(start: readonly Walk[], level?: number): Parting {
    const shared: string[] = [];
    const innermost = this.lightestAround(start);
    for (let [walks, arrivals] = [start, innermost]; ; arrivals = this.lightestAround(walks)) {
      if (arrivals.size > 1 || shared.length === level) return { shared, arrivals };
      [walks] = this.advance(walks).values();
      // Stacks that agree all the way out serve one construct, the innermost.
      if (walks.every(({ fact }) => fact.frame.base < 0)) return { shared: [], arrivals: innermost };
      shared.push(...arrivals.keys());
      for (const walk of walks) walk.counted++;
    }
  }

  private junctionOf(frame: Frame, descent: Descent): Junction {
    return this.junctions.get(frame, descent, () => ({
      descent,
      stride: null,
      floor: null,
      search: 0,
      weight: 0,
    }));
  }

  /** The name of the next node, if it starts at the walk's cell. */
  private nodeAt({ fact, junction, counted }: Walk): string | null {
    if (fact.frame.base < 0) return topNameOf(this.tables, fact.outcome);
    const { nodes } = (junction.stride ??= descend(this.tables, junction.descent, fact.frame.base));
    return counted < nodes.length ? nodes[counted].name : null;
  }

  /** For a walk at which `nodeAt` has found nothing. */
  private floorOf({ fact, junction }: Walk): Floor {
    return (junction.floor ??= this.floorBelow(fact.frame, junction.stride!.next));
  }

  private floorBelow(frame: Frame, descent: Descent): Floor {
    return this.floors.get(frame, descent, () => {
      const callers = this.callersOf(frame);
      const junctions = callers.map((caller) => this.junctionOf(caller.frame, descent));
      return { callers, junctions, tails: null, parting: null };
    });
  }

  /** Callers in one frame lead to the same stacks. They came in order of weight. */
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

  /** Takes each walk down to its next node. By that node's name. */
  private advance(walks: readonly Walk[]): Map<string, Walk[]> {
    const arrivals = new Map<string, Walk[]>();
    const search = ++this.searches;
    const work = walks.slice();
    for (let at = 0; at < work.length; at++) {
      const above = work[at];
      const name = this.nodeAt(above);
      if (name !== null) {
        if (!arrivals.get(name)?.push(above)) arrivals.set(name, [above]);
        continue;
      }
      const { callers, junctions } = this.floorOf(above);
      for (let i = 0; i < callers.length; i++) {
        const weight = above.weight + callers[i].length;
        const junction = junctions[i];
        if (junction.search === search && weight >= junction.weight) continue;
        junction.search = search;
        junction.weight = weight;
        work.push({ fact: callers[i], above, weight, junction, counted: 0 });
      }
    }
    return arrivals;
  }

  /** What lies around an expression is the same for every state inside one, so it is worked out once. */
  private tailsOn(floor: Floor): Arrivals {
    return (floor.tails ??= lightestOf(this.advance(walksOn(floor))));
  }

  /** The same as the lightest of `advance`, and quicker. */
  private lightestAround(walks: readonly Walk[]): Arrivals {
    const arrivals = new Map<string, Arrival>();
    const offer = (name: string, walk: Walk, tail?: Arrival): void => {
      const weight = tail ? walk.weight + tail.weight : weightOf(walk);
      if (weight < (arrivals.get(name)?.weight ?? Infinity))
        arrivals.set(name, { weight, walks: [walk, ...(tail?.walks ?? [])] });
    };
    for (const walk of walks) {
      const node = this.nodeAt(walk);
      if (node !== null) offer(node, walk);
      else this.tailsOn(this.floorOf(walk)).forEach((tail, name) => offer(name, walk, tail));
    }
    return arrivals;
  }
}

// The places of an error state: the nodes that enclose it, at the innermost level where they can differ.
//
// The frames of `reachability.ts` hold every stack that can occur. We go down all those of a state together, one node
// at a time, for as long as they agree on the node.

import { descend, descentFrom, topNameOf } from "../automaton/enclosing.js";
import type { Descent } from "../automaton/enclosing.js";
import type { Sentence } from "../automaton/sentence.js";
import type { State, Tables } from "../automaton/tables.js";
import { sentenceOf } from "./reachability.js";
import type { Fact, Frame } from "./reachability.js";

export interface FoundPlaces {
  /** The nodes inside the places, innermost first, which every stack of the state has. Their number is the level. */
  readonly shared: readonly string[];
  /** By the node's name: the lightest valid tokens that lead there. The lightest of all comes first. */
  readonly ways: ReadonlyMap<string, Sentence>;
}

/** The upper cells of some stacks, by the lowest of them. */
interface Walk {
  readonly fact: Fact;
  readonly above: Walk | null;
  /** Of the tokens in all these cells. */
  readonly weight: number;
  readonly descent: Descent;
  /** How many of the nodes that start at this cell have been counted. */
  counted: number;
}

const startAt = (fact: Fact, descent: Descent): Walk => ({
  fact,
  above: null,
  weight: fact.length,
  descent,
  counted: 0,
});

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
  for (const [name, walks] of arrivals) {
    const walk = walks.reduce((best, each) => (weightOf(each) < weightOf(best) ? each : best));
    lightest.set(name, { weight: weightOf(walk), walks: [walk] });
  }
  return lightest;
}

interface Parting {
  readonly shared: readonly string[];
  readonly arrivals: Arrivals;
}

/** Values by a frame and the rules that are under way in the cells below it. */
class Below<T> {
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
  private readonly tails = new Below<Arrivals>();
  private readonly partings = new Below<Parting>();

  constructor(private readonly tables: Tables) {}

  /** `facts` are the state's failures. With a `level`, the places are those at that level, however few. */
  find(state: State, facts: readonly Fact[], level?: number): FoundPlaces {
    const descent = descentFrom(this.tables, state);
    const walks = facts.map((fact) => startAt(fact, descent));
    const neck = level === undefined && walks.length === 1 ? this.neckBelow(walks[0]) : undefined;
    const { shared, arrivals } = neck
      ? this.partings.get(neck.walk.fact.frame, neck.next, () =>
          this.part(this.walksBelow(neck.walk.fact.frame, neck.next)),
        )
      : this.part(walks, level);
    const above = neck ? cellsOf(neck.walk) : [];
    const sorted = [...arrivals].sort(([s, a], [t, b]) => a.weight - b.weight || (s < t ? -1 : 1));
    return {
      shared,
      ways: new Map(
        sorted.map(([name, { walks }]) => [name, sentenceOf(above.concat(...walks.map(cellsOf)))]),
      ),
    };
  }

  /** The lowest frame that all stacks of a walk go through before their first node. A construct's states share it. */
  private neckBelow(walk: Walk): { walk: Walk; next: Descent } | undefined {
    const next = this.look(walk);
    if (typeof next === "string") return undefined;
    const [fact, other] = this.callersOf(walk.fact.frame);
    const lower = !other && this.neckBelow({ fact, above: walk, weight: 0, descent: next, counted: 0 });
    return lower || { walk, next };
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

  private walksBelow(frame: Frame, descent: Descent): Walk[] {
    return this.callersOf(frame).map((fact) => startAt(fact, descent));
  }

  /** The name of the next node, if it starts at the walk's cell. Otherwise, what is under way below that. */
  private look({ fact, descent, counted }: Walk): string | Descent {
    if (fact.frame.base < 0) return topNameOf(this.tables, fact.outcome);
    const { nodes, next } = descend(this.tables, descent, fact.frame.base);
    return counted < nodes.length ? nodes[counted].name : next;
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
    const lightest = new Map<Descent, Map<Frame, number>>();
    const work = [...walks];
    for (const above of work) {
      const next = this.look(above);
      if (typeof next === "string") {
        if (!arrivals.get(next)?.push(above)) arrivals.set(next, [above]);
        continue;
      }
      if (!lightest.has(next)) lightest.set(next, new Map());
      const weights = lightest.get(next)!;
      for (const fact of this.callersOf(above.fact.frame)) {
        const weight = above.weight + fact.length;
        if (weight >= (weights.get(fact.frame) ?? Infinity)) continue;
        weights.set(fact.frame, weight);
        work.push({ fact, above, weight, descent: next, counted: 0 });
      }
    }
    return arrivals;
  }

  /** What lies around an expression is the same for every state inside one, so it is worked out once. */
  private tailsBelow(frame: Frame, descent: Descent): Arrivals {
    return this.tails.get(frame, descent, () => lightestOf(this.advance(this.walksBelow(frame, descent))));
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
      const next = this.look(walk);
      if (typeof next === "string") offer(next, walk);
      else this.tailsBelow(walk.fact.frame, next).forEach((tail, name) => offer(name, walk, tail));
    }
    return arrivals;
  }
}

// Records what the samples have used so far: productions, pairs of a production and its child, and cells of the tables.
// The next samples prefer what is still new.

import type { Derivation } from "../../../core/automaton/derivation.js";
import type { ParseTrace } from "../../../core/automaton/lezer/trace.js";
import type { State, Term } from "../../../core/automaton/tables.js";
import { eachDerivation } from "../derivations.js";
import type { NumberedProduction, ProductionPart, RuleGraph } from "./rule-graph.js";

/** Precedence makes some productions and pairs impossible, so they stop being new after this many tries. */
const MAX_TRIES = 3;
/** How much a choice gains by each thing that is new about it. */
const NOVELTY = { production: 8, operators: 4, pair: 2, cell: 1 };
/** Lezer's term ids have 16 bits. */
const TERM_COUNT = 1 << 16;

export class Usage {
  /** The keys of the productions and pairs that the real parser has used. */
  private readonly used = new Set<number>();
  /** How often each production or pair has been chosen, whatever came of it. */
  private readonly tries = new Map<number, number>();
  private readonly cells = new Set<number>();
  /** The productions that start with an operand, as `a + b` and `a[i]` do. */
  readonly leftOpen: ReadonlySet<NumberedProduction>;
  /** The productions that end with an operand, as `a + b` and `-a` do. */
  readonly rightOpen: ReadonlySet<NumberedProduction>;

  constructor(private readonly graph: RuleGraph) {
    const operators = graph.productions.filter((each) => each.parts.length > 1 && !graph.isJoin(each));
    const openAt = (index: number): Set<NumberedProduction> =>
      new Set(operators.filter((each) => graph.choicesOf(each.parts.at(index)!).includes(each)));
    this.leftOpen = openAt(0);
    this.rightOpen = openAt(-1);
  }

  /**
   * Returns the key of a production in a part of its parent. Two operators that compete for an operand get a negative
   * key. It is the same for both nestings of `a + b * c`, because they are one text, and precedence allows only one.
   */
  private pairKey({ production: parent, at }: ProductionPart, child: NumberedProduction): number {
    const count = this.graph.productions.length;
    if (at === 0 && this.leftOpen.has(parent) && this.rightOpen.has(child))
      return -1 - (child.id * count + parent.id);
    if (at === parent.parts.length - 1 && this.rightOpen.has(parent) && this.leftOpen.has(child))
      return -1 - (parent.id * count + child.id);
    return ((at + 1) * count + parent.id) * count + child.id;
  }

  hasUsed(production: NumberedProduction): boolean {
    return this.used.has(production.id);
  }

  hasUsedPair(parent: ProductionPart, child: NumberedProduction): boolean {
    return this.used.has(this.pairKey(parent, child));
  }

  private isNew(key: number): boolean {
    return !this.used.has(key) && (this.tries.get(key) ?? 0) < MAX_TRIES;
  }

  /** Returns how much would be new about starting `production` in `state`, as a part of `parent`. */
  noveltyOf(production: NumberedProduction, parent: ProductionPart | null, state: State): number {
    let novelty = this.isNew(production.id) ? NOVELTY.production : 0;
    const pair = parent && this.pairKey(parent, production);
    if (pair !== null && this.isNew(pair)) novelty += pair < 0 ? NOVELTY.operators : NOVELTY.pair;
    return this.cells.has(cellKey(state, production.parts[0])) ? novelty : novelty + NOVELTY.cell;
  }

  noteChoice(production: NumberedProduction, parent: ProductionPart | null, state: State): void {
    const keys = parent ? [production.id, this.pairKey(parent, production)] : [production.id];
    for (const key of keys) this.tries.set(key, (this.tries.get(key) ?? 0) + 1);
    this.cells.add(cellKey(state, production.parts[0]));
  }

  /** Records what the real parser has used for a sample. */
  noteTrace({ root, skipped }: ParseTrace): void {
    const { graph } = this;
    /** The part that each derivation stands for. Unit productions pass their own part on to their child. */
    const parents = new Map<Derivation, ProductionPart | undefined>();
    const visit = (derivation: Derivation): void => {
      const production = graph.productionOf(derivation);
      if (!production) return;
      this.used.add(production.id);
      const parent = parents.get(derivation);
      const isUnit = graph.isUnit(production);
      if (parent && !isUnit) this.used.add(this.pairKey(parent, production));
      derivation.children!.forEach((child, at) => {
        if (child.children) parents.set(child, isUnit ? parent : { production, at });
      });
    };
    for (const derivation of [root, ...skipped]) eachDerivation(derivation, visit);
  }
}

/** An empty production has no first term, and gets the column of Lezer's error term. */
const cellKey = (state: State, term: Term = 0): number => state * TERM_COUNT + term;

// Stage 7. Takes the canonical automaton, and gives its *token contexts*. A context is one object that stands in for
// all the states with the same tokens and skip set.
//
// The generator gets the contexts in the place of its states, and assigns token groups to them. The result is the same,
// because a state always gets the same group as the first state with its tokens and skip set. This way, each release of
// the generator still runs its own checks of tokens.

import type { Canonical } from "./canonical.js";
import type { GeneratorAction, GeneratorTerm, Pos, TokenContext } from "./generator.js";
import { NONE } from "./numbering.js";
import type { SetId } from "./sets.js";
import { IntList, Tuples } from "./tuples.js";

export class Contexts {
  readonly all: TokenContext[] = [];
  /** By state, the index of its context in `all`. */
  readonly ofState: Int32Array;
  /** By context, the tokens that have an action. */
  private readonly tokens: SetId[] = [];

  /** `itemsOf` gives the generator's items for a state. It is called only for the text of an error. */
  constructor(
    private readonly automaton: Canonical,
    itemsOf: (state: number) => Pos[],
  ) {
    const { rules } = automaton;
    const actions = rules.tokens.map((term): GeneratorAction => ({ term }));
    const actionsOn = (set: SetId): GeneratorAction[] =>
      rules.tokenSets.members(set).map((token) => actions[token]);
    const [known, key] = [new Tuples(), new IntList()];
    this.ofState = new Int32Array(automaton.count);
    for (let state = 0; state < automaton.count; state++) {
      const { tokens, shifts, always } = automaton.rowOf(state);
      const { skip } = automaton.shapeOf(state).core;
      key.clear().push(tokens);
      key.push(skip);
      key.push(+(always === NONE));
      if ((this.ofState[state] = known.intern(key)) < this.all.length) continue;
      this.tokens.push(tokens);
      this.all.push(
        new ContextStandIn(
          rules.skips.values[skip],
          actionsOn(shifts).concat(actionsOn(rules.tokenSets.difference(tokens, shifts))),
          always === NONE ? null : rules.reductions[always],
          () => itemsOf(state),
        ),
      );
    }
  }

  /**
   * Returns a test for whether two tokens can both come in some state. `skipped` gives the tokens that start a skip
   * set.
   */
  together(
    skipped: (skip: GeneratorTerm) => readonly GeneratorTerm[],
  ): (a: GeneratorTerm, b: GeneratorTerm) => boolean {
    const { rules } = this.automaton;
    const { tokenSets, tokenOf } = rules;
    const skips = new Map(rules.skips.values.map((skip) => [skip, rules.setOf(skipped(skip))]));
    const sets = [
      ...new Set(this.all.map(({ skip }, i) => tokenSets.union(this.tokens[i], skips.get(skip)!))),
    ];
    const companions = new Map<GeneratorTerm, SetId>();
    return (a, b) => {
      if (!companions.has(a))
        companions.set(a, tokenSets.unionOf(sets.filter((set) => tokenSets.has(set, tokenOf[a.id]))));
      return tokenSets.has(companions.get(a)!, tokenOf[b.id]);
    };
  }
}

class ContextStandIn implements TokenContext {
  tokenGroup = NONE;

  constructor(
    readonly skip: GeneratorTerm,
    readonly actions: readonly GeneratorAction[],
    public defaultReduce: TokenContext["defaultReduce"],
    private readonly items: () => Pos[],
  ) {}

  get set(): Pos[] {
    return this.items();
  }
}

// Stage 7. Takes the canonical automaton, and gives its *token contexts*: one stand-in for all the states with the
// same tokens and skip set. The generator assigns token groups to these as it would to the states, since a state
// gets the group that the first of its kind got. So each release's own checks of tokens still run.

import type { Canonical } from "./canonical.js";
import type { Action, Pos, Term, TokenContext } from "./generator.js";
import { NONE } from "./numbering.js";
import type { SetId } from "./sets.js";
import { IntList, Tuples } from "./tuples.js";

export class Contexts {
  readonly all: TokenContext[] = [];
  /** By state, its place in `all`. */
  readonly ofState: Int32Array;
  /** For each context. */
  private readonly tokens: SetId[] = [];

  /** `itemsOf` is needed only for the text of an error. */
  constructor(
    private readonly automaton: Canonical,
    itemsOf: (state: number) => Pos[],
  ) {
    const { rules } = automaton;
    const actions = rules.tokens.map((term): Action => ({ term }));
    const actionsOn = (set: SetId): Action[] => rules.tokenSets.members(set).map((token) => actions[token]);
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
        new StandIn(
          rules.skips.values[skip],
          actionsOn(shifts).concat(actionsOn(rules.tokenSets.difference(tokens, shifts))),
          always === NONE ? null : rules.reductions[always],
          () => itemsOf(state),
        ),
      );
    }
  }

  /** Tells whether some state can meet both of two tokens. `skipped` gives the tokens that start a skip set. */
  together(skipped: (skip: Term) => readonly Term[]): (a: Term, b: Term) => boolean {
    const { rules } = this.automaton;
    const { tokenSets, tokenOf } = rules;
    const skips = new Map(rules.skips.values.map((skip) => [skip, rules.setOf(skipped(skip))]));
    const sets = [
      ...new Set(this.all.map(({ skip }, i) => tokenSets.union(this.tokens[i], skips.get(skip)!))),
    ];
    const companions = new Map<Term, SetId>();
    return (a, b) => {
      if (!companions.has(a))
        companions.set(a, tokenSets.unionOf(sets.filter((set) => tokenSets.has(set, tokenOf[a.id]))));
      return tokenSets.has(companions.get(a)!, tokenOf[b.id]);
    };
  }
}

class StandIn implements TokenContext {
  tokenGroup = NONE;

  constructor(
    readonly skip: Term,
    readonly actions: readonly Action[],
    public defaultReduce: TokenContext["defaultReduce"],
    private readonly items: () => Pos[],
  ) {}

  get set(): Pos[] {
    return this.items();
  }
}

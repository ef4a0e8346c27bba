// Chooses what each sample must contain. Random choices alone would seldom reach a production that lies deep in the
// grammar, so every sample is built around one thing that no earlier sample has.

import type { Token } from "../../../core/automaton/tables.js";
import { pick, shuffled } from "../random.js";
import type { RandomSource } from "../random.js";
import type { NumberedProduction, ProductionPart, RuleGraph } from "./rule-graph.js";
import type { TokenTexts } from "./token-texts.js";
import type { Usage } from "./usage.js";
import { NO_PART } from "./weights.js";
import type { ProductionRoute, Weights } from "./weights.js";

/** A goal that is still not reached after this many tries is probably impossible. */
const MAX_TRIES = 4;
/** There are too many pairs of productions to list, so we draw up to this many, and take the first that is new. */
const PAIR_DRAWS = 8;

export interface SampleGoal {
  /** The productions to use, one inside the other. The route does not yet start at the top rule. */
  readonly route: ProductionRoute;
  /** A token that should get a text of a new form. */
  readonly token?: Token;
  /** How often this goal has been tried before. */
  readonly tries: number;
}

interface OpenGoal extends SampleGoal {
  isReached(): boolean;
}

/** Gives its goals in turn. A goal that was missed comes again after all the others. */
class GoalQueue {
  private position = 0;

  constructor(private readonly goals: OpenGoal[]) {}

  take(): SampleGoal | undefined {
    while (this.position < this.goals.length) {
      const goal = this.goals[this.position++];
      if (goal.isReached()) continue;
      if (goal.tries + 1 < MAX_TRIES) this.goals.push({ ...goal, tries: goal.tries + 1 });
      return goal;
    }
    return undefined;
  }
}

export const routeTo = (production: NumberedProduction): ProductionRoute => [{ production, at: NO_PART }];

export class Goals {
  private readonly usable: readonly NumberedProduction[];
  /** The kinds of goals, which take turns. A kind that has run out gives its turn to the next. */
  private readonly kinds: (() => SampleGoal | undefined)[];
  private turn = 0;
  private readonly tokenTries = new Map<Token, number>();

  constructor(
    private readonly graph: RuleGraph,
    private readonly weights: Weights,
    private readonly usage: Usage,
    private readonly texts: TokenTexts,
    private readonly random: RandomSource,
  ) {
    this.usable = graph.productions.filter((each) => weights.isUsable(each));
    const productions = new GoalQueue(
      shuffled(this.usable, random).map((production) => ({
        route: routeTo(production),
        tries: 0,
        isReached: () => usage.hasUsed(production),
      })),
    );
    const operators = new GoalQueue(this.operatorGoals());
    this.kinds = [
      () => productions.take() ?? operators.take(),
      () => operators.take() ?? productions.take(),
      () => productions.take() ?? operators.take(),
      () => this.tokenGoal() ?? operators.take() ?? productions.take(),
    ];
  }

  /** Returns the next goal, or undefined if the grammar has no text at all. */
  next(): SampleGoal | undefined {
    if (!this.usable.length) return undefined;
    return this.kinds[this.turn++ % this.kinds.length]() ?? this.pairGoal();
  }

  /** Lists the texts of the form `a + b * c`. Those with one operator twice come first: they show its associativity. */
  private operatorGoals(): OpenGoal[] {
    const { usage, weights } = this;
    const goals = this.usable
      .filter((production) => usage.rightOpen.has(production))
      .flatMap((production) => {
        const parent = { production, at: production.parts.length - 1 };
        const children = weights.choicesOf(production.parts[parent.at]);
        return children
          .filter((child) => usage.leftOpen.has(child))
          .map((child) => ({
            route: [parent, ...routeTo(child)],
            tries: 0,
            isReached: () => usage.hasUsedPair(parent, child),
          }));
      });
    const rank = ({ route }: OpenGoal): number => (route[0].production === route[1].production ? 0 : 1);
    return shuffled(goals, this.random).sort((a, b) => rank(a) - rank(b));
  }

  /** Returns a production with a token whose automaton still has unused edges. */
  private tokenGoal(): SampleGoal | undefined {
    for (const token of shuffled(this.texts.tokensWithUnusedEdges(), this.random)) {
      const uses = this.graph.usesOf(token).filter(({ production }) => this.weights.isUsable(production));
      const tries = this.tokenTries.get(token) ?? 0;
      // The limit ends the tries for a token that the tables never let us reach.
      if (!uses.length || tries >= this.texts.edgeCountOf(token) + MAX_TRIES) continue;
      this.tokenTries.set(token, tries + 1);
      return { route: routeTo(pick(uses, this.random).production), token, tries: 0 };
    }
    return undefined;
  }

  private pairGoal(): SampleGoal {
    const { random, usage } = this;
    for (let draw = 0; draw < PAIR_DRAWS; draw++) {
      const production = pick(this.usable, random);
      if (!production.parts.length) continue;
      const parent: ProductionPart = { production, at: random(production.parts.length) };
      const children = this.weights.choicesOf(production.parts[parent.at]);
      if (!children.length || this.graph.isUnit(production)) continue;
      const child = pick(children, random);
      if (!usage.hasUsedPair(parent, child)) return { route: [parent, ...routeTo(child)], tries: 0 };
    }
    return { route: routeTo(pick(this.usable, random)), tries: 0 };
  }
}

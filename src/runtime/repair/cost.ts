// The cost of a candidate edit, together with the features that add up to it. `weights.ts` has the weight of each
// feature. The features are kept because later steps ask what kind of edit they are looking at.

import { WEIGHTS } from "./weights.js";

export type Feature = keyof typeof WEIGHTS;

/** An immutable linked list of features, so that the many edits at one token can share their common features. */
export class Cost {
  constructor(
    /** The weighted sum of all features in the list. */
    readonly total = 0,
    /** The feature that was added last. Only the empty list has none. */
    readonly feature?: Feature,
    /** How many times that feature counts. It may be a fraction, or negative. */
    readonly amount = 0,
    /** The cost before that feature was added. */
    readonly rest?: Cost,
  ) {}

  /** Adds a feature `amount` times. `true` counts as 1. With `false` or 0, the feature is not recorded at all. */
  plus(feature: Feature, amount: number | boolean = 1): Cost {
    return amount ? new Cost(this.total + WEIGHTS[feature] * +amount, feature, +amount, this) : this;
  }

  /** Whether any feature in the list passes `test`. */
  some(test: (feature: Feature) => boolean): boolean {
    return !!this.feature && (test(this.feature) || this.rest!.some(test));
  }

  /** Whether the list has at least one of `features`. */
  has(...features: Feature[]): boolean {
    return this.some((feature) => features.includes(feature));
  }
}

export const NO_COST = new Cost();

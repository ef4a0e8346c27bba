// A cost, with the traits that it is the sum of.

import { WEIGHTS } from "./weights.js";

export type Trait = keyof typeof WEIGHTS;

export class Cost {
  constructor(
    readonly total = 0,
    readonly trait?: Trait,
    readonly amount = 0,
    readonly rest?: Cost,
  ) {}

  plus(trait: Trait, amount: number | boolean = 1): Cost {
    return amount ? new Cost(this.total + WEIGHTS[trait] * +amount, trait, +amount, this) : this;
  }

  any(test: (trait: Trait) => boolean): boolean {
    return !!this.trait && (test(this.trait) || this.rest!.any(test));
  }

  has(trait: Trait): boolean {
    return this.trait === trait || !!this.rest?.has(trait);
  }
}

export const FREE = new Cost();

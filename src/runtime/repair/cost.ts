// A cost, with the traits that it is the sum of. `weights.ts` prices them.

import { WEIGHTS } from "./weights.js";

export type Trait = keyof typeof WEIGHTS;

/** A list, so that the many edits at one token share what they have in common. */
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

  some(test: (trait: Trait) => boolean): boolean {
    return !!this.trait && (test(this.trait) || this.rest!.some(test));
  }

  has(...traits: Trait[]): boolean {
    return this.some((trait) => traits.includes(trait));
  }
}

export const FREE = new Cost();

import { offersAt } from "./find-offers.js";
import { slipAt } from "./find-malformed-token.js";
import type { Offer } from "./offers.js";
import { SiteFacts } from "./site-facts.js";
import type { Slip } from "./slips.js";

export class Site extends SiteFacts {
  private offered?: readonly Offer[];
  private slips?: [Slip | undefined];

  get offers(): readonly Offer[] {
    return (this.offered ??= offersAt(this));
  }

  get slip(): Slip | undefined {
    return (this.slips ??= [slipAt(this)])[0];
  }
}

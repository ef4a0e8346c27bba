// An error site is all that is known about one error. The search for repairs and the wording of messages start from it.
// It has the facts that the parser shows (site-facts.ts), and the two conclusions that rules of thumb draw from them.

import { findMalformedToken } from "./find-malformed-token.js";
import { findOffers } from "./find-offers.js";
import type { Offer } from "./offers.js";
import { SiteFacts } from "./site-facts.js";
import type { MalformedToken } from "./malformed-token.js";

/** A site is valid only until its reading continues past the error. Each conclusion is worked out on first use. */
export class Site extends SiteFacts {
  private cachedOffers?: readonly Offer[];
  /** The result is wrapped in an object, so that a result of undefined is cached too. */
  private cachedMalformedToken?: { readonly value: MalformedToken | undefined };

  /** The few things that a message says could come next, in the order in which it lists them. */
  get offers(): readonly Offer[] {
    return (this.cachedOffers ??= findOffers(this));
  }

  /** The malformed token that explains the error, such as an unclosed string, if there is one. */
  get malformedToken(): MalformedToken | undefined {
    return (this.cachedMalformedToken ??= { value: findMalformedToken(this) }).value;
  }
}

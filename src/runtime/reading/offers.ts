// An offer is one thing that a message says could come next. "Expected an expression or `)`" has two offers.
// find-offers.ts finds the offers at an error, and shortlist.ts chooses those that a message has room for.

import type { Continuation } from "./continuations.js";
import type { Description } from "./description.js";

export interface Offer extends Description {
  /** The expected tokens that the offer stands for, each with the construct that it would continue. */
  readonly continuations: readonly Continuation[];
  /** Whether the offer is punctuation that ends a construct, such as `)` or `;`. */
  readonly finishes: boolean;
}

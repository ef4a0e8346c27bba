import type { Continuation } from "./continuations.js";
import type { Description } from "./description.js";

export interface Offer extends Description {
  readonly continuations: readonly Continuation[];
  /** Whether it is a mark that ends a construct, such as `)` or `;`. */
  readonly finishes: boolean;
}

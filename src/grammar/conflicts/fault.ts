// What each kind of check gives to `check.ts`.

import type { Change } from "../../core/text/change.js";
import type { Dispute } from "./disputes.js";
import type { Problem } from "./problem.js";
import type { Study } from "./study.js";

export interface Effect {
  readonly words: string;
  /** Whether it is known to make a valid text invalid, or to split a word. `words` then says how. */
  readonly isUnsafe?: boolean;
  /** Whether it loses a text that is simpler than the example. Such a cure is offered last. */
  readonly isHarsh?: boolean;
}

/** A cure that has not been tried yet. */
export interface Plan {
  /** What to do, as the start of a sentence. */
  readonly action: string;
  readonly changes: readonly Change[];
  /** Whether it might remove other problems too, which would show that they have one cause. */
  readonly sweeps?: boolean;
  /** Whether it can give tokens other names, as `@specialize` does. It must then leave the rules as they are. */
  readonly renamesTokens?: boolean;
  /** A better plan, which comes before this one. This plan is tried only if the better plan is no cure. */
  readonly fallbackFor?: Plan;
  /** The keys of faults that may remain, because the plan removes only one of their causes. Its label must say so. */
  readonly mayLeave?: readonly string[];
  /** What the edited grammar makes of the example. Null if that rules the cure out. */
  effect(after: Study): Effect | null;
}

export interface Explained {
  readonly problem: Problem;
  /** The best first. */
  readonly plans: readonly Plan[];
  /** What to do if none of them is a cure. */
  readonly advice?: string;
  /** More plans, for when other faults have turned out to be a part of this one. */
  plansWith?(others: readonly Fault[]): readonly Plan[];
}

/** Finding one is cheap, since that is done again for each cure. Explaining it is not. */
export interface Fault {
  readonly isWarning?: boolean;
  /** Such a fault is not reported, but a cure must not add one. */
  readonly isGuess?: boolean;
  readonly disputes?: readonly Dispute[];
  /** Each is the same in an edited grammar that still has that part of the fault. */
  readonly keys: readonly string[];
  /** `taken` has the names that other problems' cures declare, so that cures can be combined. */
  explain(taken: Set<string>): Explained;
}

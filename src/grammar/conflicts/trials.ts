// Tries candidate cures. Each trial applies one candidate to the grammar's text, builds a draft of the result, and runs
// all the checks on that draft.

import { Refusal } from "../tables/build.js";
import { applyChanges } from "../../core/text/change.js";
import { isDisputeKey } from "./disputes.js";
import type { Effect, Fault, Plan } from "./fault.js";
import { errorKeysOf, keysOf, warningsOf } from "./all-faults.js";
import type { Cure } from "./problem.js";
import type { Study } from "./study.js";

/**
 * A draft leaves out the generator's last stages, which crash on some rules that start with each other. For a grammar
 * with at most this many states those stages are quick, so a trial runs them too.
 */
const SMALL = 2000;

export interface Builders {
  study(text: string): Study;
  /** Whether a full build of this text gives a parser. */
  finishes(text: string): boolean;
}

export interface Success {
  readonly cure: Cure;
  readonly plan: Plan;
  readonly effect: Effect;
  /** The faults of the original grammar that the cure removes completely. */
  readonly removed: readonly Fault[];
}

export class Trials {
  /** How many rebuilds have been made. */
  count = 0;
  /** The keys of all the faults of the original grammar. */
  private readonly known: ReadonlySet<string>;
  private readonly results = new Map<Plan, Success | null>();

  constructor(
    private readonly builders: Builders,
    private readonly text: string,
    private readonly faults: readonly Fault[],
  ) {
    this.known = new Set(keysOf(faults));
  }

  /** Confirms a candidate if it removes all of `targets` and adds no new fault. Each candidate is rebuilt only once. */
  confirm(plan: Plan, targets: readonly Fault[]): Success | null {
    if (!this.results.has(plan)) this.results.set(plan, this.run(plan, targets));
    const result = this.results.get(plan)!;
    return result && targets.every((fault) => result.removed.includes(fault)) ? result : null;
  }

  /** Whether the faults with these keys may remain: the original grammar had them too, and they are not `targets`. */
  private areExcused({ renamesTokens }: Plan, keys: readonly string[], targets: readonly Fault[]): boolean {
    const own = new Set(keysOf(targets));
    const excused = new Set([...this.known].filter((key) => !own.has(key)));
    if (!renamesTokens) return keys.every((key) => excused.has(key));
    // The key of a conflict contains token names, so it changes when tokens are renamed. Renaming changes no conflict,
    // so it is enough to count the conflicts.
    const conflicts = new Set(keys.filter(isDisputeKey));
    return (
      keys.every((key) => excused.has(key) || conflicts.has(key)) &&
      conflicts.size <= [...excused].filter(isDisputeKey).length
    );
  }

  private run(plan: Plan, targets: readonly Fault[]): Success | null {
    const { action, changes, mayLeave } = plan;
    this.count++;
    try {
      const text = applyChanges(this.text, changes);
      const after = this.builders.study(text);
      const allErrors = errorKeysOf(after);
      const errors = allErrors.filter((key) => !mayLeave?.includes(key));
      const effect = this.areExcused(plan, errors, targets) && plan.effect(after);
      if (!effect) return null;
      const left = new Set([...errors, ...keysOf(warningsOf(after))]);
      if (!this.areExcused(plan, [...left], targets)) return null;
      if (!allErrors.length && after.draft.automaton.count <= SMALL && !this.builders.finishes(text))
        return null;
      const isGone = (fault: Fault): boolean =>
        plan.renamesTokens && fault.disputes
          ? targets.includes(fault) || !errors.length
          : !fault.keys.some((key) => left.has(key));
      const unsafe = !!effect.isUnsafe;
      const label = `${unsafe ? "(unsafe) " : ""}${action}: ${effect.words}.`;
      return { cure: { label, changes, unsafe }, plan, effect, removed: this.faults.filter(isGone) };
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }
}

// Tries plans by rebuilding the grammar with each.

import { Refusal } from "../tables/build.js";
import { applyChanges } from "../text/change.js";
import type { Fault, Plan } from "./fault.js";
import { errorKeysOf, keysOf, warningsOf } from "./faults.js";
import type { Cure } from "./problem.js";
import type { Study } from "./study.js";

/**
 * A draft leaves out the generator's last stages, which crash on some rules that start with each other. With up to
 * this many states they take no time, and are run too.
 */
const SMALL = 2000;

export interface Builders {
  study(text: string): Study;
  /** Whether a parser comes of it. */
  finishes(text: string): boolean;
}

export interface Success {
  readonly cure: Cure;
  readonly isHarsh: boolean;
  /** The faults of which nothing is left. */
  readonly removed: readonly Fault[];
}

export class Trials {
  count = 0;
  private readonly known: ReadonlySet<string>;
  private readonly results = new Map<Plan, Success | null>();

  constructor(
    private readonly builders: Builders,
    private readonly text: string,
    private readonly faults: readonly Fault[],
  ) {
    this.known = new Set(keysOf(faults));
  }

  /** The plan as a cure, if the edited grammar is rid of all of `targets` and has no new fault. */
  confirm(plan: Plan, targets: readonly Fault[]): Success | null {
    if (!this.results.has(plan)) this.results.set(plan, this.run(plan, targets));
    const result = this.results.get(plan)!;
    return result && targets.every((fault) => result.removed.includes(fault)) ? result : null;
  }

  private run({ action, changes, effect }: Plan, targets: readonly Fault[]): Success | null {
    const own = new Set(keysOf(targets));
    const left = new Set<string>();
    const areExcused = (keys: readonly string[]): boolean =>
      keys.every((key) => left.add(key) && this.known.has(key) && !own.has(key));
    this.count++;
    try {
      const text = applyChanges(this.text, changes);
      const after = this.builders.study(text);
      const errors = errorKeysOf(after);
      const outcome = areExcused(errors) && effect(after);
      if (!outcome || !areExcused(keysOf(warningsOf(after)))) return null;
      if (!errors.length && after.draft.automaton.count <= SMALL && !this.builders.finishes(text))
        return null;
      const removed = this.faults.filter(({ keys }) => !keys.some((key) => left.has(key)));
      return {
        cure: { label: `${action}: ${outcome.words}.`, changes },
        isHarsh: !!outcome.isHarsh,
        removed,
      };
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }
}

// Tries plans by rebuilding the grammar with each.

import { Refusal } from "../tables/build.js";
import { applyChanges } from "../text/change.js";
import type { Fault, Plan } from "./fault.js";
import { errorsOf, warningsOf } from "./faults.js";
import type { Cure } from "./problem.js";
import type { Study } from "./study.js";

export interface Success {
  readonly cure: Cure;
  /** The faults of which nothing is left. */
  readonly removed: readonly Fault[];
}

export class Trials {
  count = 0;
  private readonly known: ReadonlySet<string>;
  private readonly results = new Map<Plan, Success | null>();

  constructor(
    private readonly build: (text: string) => Study,
    private readonly text: string,
    private readonly faults: readonly Fault[],
  ) {
    this.known = new Set(faults.flatMap(({ keys }) => keys));
  }

  /** The plan as a cure, if the edited grammar is rid of all of `targets` and has no new fault. */
  confirm(plan: Plan, targets: readonly Fault[]): Success | null {
    if (!this.results.has(plan)) this.results.set(plan, this.run(plan, targets));
    const result = this.results.get(plan)!;
    return result && targets.every((fault) => result.removed.includes(fault)) ? result : null;
  }

  private run({ action, changes, effect }: Plan, targets: readonly Fault[]): Success | null {
    const own = new Set(targets.flatMap(({ keys }) => keys));
    const left = new Set<string>();
    const areExcused = (faults: readonly Fault[]): boolean =>
      faults
        .flatMap(({ keys }) => keys)
        .every((key) => left.add(key) && this.known.has(key) && !own.has(key));
    this.count++;
    try {
      const after = this.build(applyChanges(this.text, changes));
      const outcome = areExcused(errorsOf(after)) && effect(after);
      if (!outcome || !areExcused(warningsOf(after))) return null;
      const removed = this.faults.filter(({ keys }) => !keys.some((key) => left.has(key)));
      return { cure: { label: `${action}: ${outcome}.`, changes }, removed };
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }
}

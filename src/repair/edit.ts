// A candidate for a repair, and an idea for some.

import type { Change } from "../text/change.js";
import type { Cost } from "./cost.js";
import type { Scene } from "./scene.js";
import { MARGINS } from "./weights.js";

export interface Edit {
  readonly change: Change;
  readonly cost: Cost;
  /** What kind of text it makes up, such as "name". */
  readonly placeholder?: string;
}

/** The search takes ideas up in order of `least`, about the least that they can cost. Most are never worked out. */
export interface Idea {
  readonly least: number;
  develop(): Idea[] | Edit;
}

export function idea(cost: Cost, develop: () => Idea[], hope = 0): Idea {
  return { least: cost.total - MARGINS.hope - hope, develop };
}

/** An edit, to be weighed against the text around it. */
export function draft(scene: Scene, known: Cost, make: () => Change, placeholder?: string): Idea {
  const develop = (): Idea[] => {
    const change = make();
    const cost = scene.withEvidence(known, change);
    return [{ least: cost.total, develop: () => ({ change, cost, placeholder }) }];
  };
  return idea(known, develop, known.any((trait) => /opener|closer/.test(trait)) ? scene.layoutHope : 0);
}

/** The same for a change that is at hand. It pays for its distance from the error here. */
export function propose(scene: Scene, cost: Cost, change: Change): Idea {
  return draft(scene, scene.withDistance(cost, change.from), () => change);
}

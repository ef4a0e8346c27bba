// A candidate for a repair, and an idea for some.

import type { Change } from "../../core/text/change.js";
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

/** An edit with all the evidence of the text around it. */
export function weigh(scene: Scene, known: Cost, change: Change, placeholder?: string): Idea {
  const cost = scene.evidence.on(change, known);
  return { least: cost.total, develop: () => ({ change, cost, placeholder }) };
}

/** An edit that is spaced and weighed later, if it can still win. A bracket may gain the most by that. */
export function draft(scene: Scene, known: Cost, make: () => Change, placeholder?: string): Idea {
  const isBracket = known.some((trait) => /opener|closer/.test(trait));
  return {
    least: known.total - MARGINS.hope - (isBracket ? scene.bracketHope : 0),
    develop: () => [weigh(scene, known, make(), placeholder)],
  };
}

/** The same for a change that is at hand, and has yet to pay for its distance from the error. */
export function propose(scene: Scene, cost: Cost, change: Change): Idea {
  return draft(scene, scene.withDistance(cost, change.from), () => change);
}

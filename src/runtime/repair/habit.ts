// How usual a sequence of tokens is, by how often its short runs occur elsewhere.

import type { HabitTable } from "../reading/lexicon.js";
import type { Piece } from "../reading/sketch.js";

/** How many kinds before one are looked at. */
export const MEMORY = 3;
/** The chance of a kind that was never seen. */
const UNSEEN = 1 / 50;
/** That of a kind on average. Without it, a shorter text would always seem the more usual. */
const USUAL = 1 / 8;
/** A context must be seen this often before it counts as much as the shorter one. */
const DOUBT = 2;

/** A line break counts as a kind too, so that `;` is known to end lines. */
export function kindsOf(pieces: readonly Piece[]): string[] {
  const kinds = [];
  for (const piece of pieces) {
    if (piece.indentation !== undefined) kinds.push("\n");
    kinds.push(piece.kind);
  }
  return kinds;
}

/** What came after one context, the empty one at first. */
export class Habits {
  #total = 0;
  readonly #counts = new Map<string, number>();
  /** By the kind one further back. */
  readonly #longer = new Map<string, Habits>();

  /** Notes that `kinds[at]` came after those before it. */
  learn(kinds: readonly string[], at: number, times = 1, back = 1): void {
    this.#total += times;
    this.#counts.set(kinds[at], (this.#counts.get(kinds[at]) ?? 0) + times);
    if (back > Math.min(at, MEMORY)) return;
    if (!this.#longer.has(kinds[at - back])) this.#longer.set(kinds[at - back], new Habits());
    this.#longer.get(kinds[at - back])!.learn(kinds, at, times, back + 1);
  }

  /** How much less likely than usual `kinds` are from `start` on, as a logarithm. If they were `learned`, they do not vouch for themselves. */
  surprise(kinds: readonly string[], start: number, learned = false): number {
    let sum = 0;
    for (let at = start; at < kinds.length; at++) sum -= Math.log(this.#chance(kinds, at, +learned) / USUAL);
    return sum;
  }

  #chance(kinds: readonly string[], at: number, own: number, back = 1, prior = UNSEEN): number {
    const count = Math.max(0, (this.#counts.get(kinds[at]) ?? 0) - own);
    const chance = (count + DOUBT * prior) / (this.#total - own + DOUBT);
    const longer = this.#longer.get(kinds[at - back]);
    return longer ? longer.#chance(kinds, at, own, back + 1, chance) : chance;
  }
}

const known = new WeakMap<HabitTable, Habits>();

export function habitsIn(table: HabitTable): Habits {
  if (!known.has(table)) {
    const habits = new Habits();
    for (const [run, times] of Object.entries(table)) habits.learn(run.split(" "), MEMORY, times);
    known.set(table, habits);
  }
  return known.get(table)!;
}

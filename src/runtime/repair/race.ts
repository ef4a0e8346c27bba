// Lets the real parser run on from each candidate edit, to see how far it gets.

import type { Site } from "../reading/site.js";
import { OPENING_LENGTH } from "../reading/sketch.js";
import type { Trial } from "../reading/trial.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../../core/text/change.js";

/** Parses are compared this many characters after the error, and then after twice as many each time. */
const FIRST_LAP = 8;
/** Before the error they are compared at each multiple of this. No run goes further without a pause. */
const STRIDE = 2048;
/** They are followed this far, since a wrong bracket shows only at its block's end. */
const HORIZON = 8000;
/** How many characters the trials of one error may read on their way to it, which bounds the cost of huge tokens. */
const BUDGET = 2_000_000;

/** Inserted text that runs on into what follows, as the start of a comment would, hides errors and mends none. */
function swallowsRest({ parse }: Trial, { from, insert }: Change): boolean {
  const end = from + insert.trimEnd().length;
  if (end === from || !parse.run(Infinity, from)) return false;
  // A longer text is a whole comment, if it is one at all.
  const mayOpenComment = !parse.isInComment && insert.trim().length <= OPENING_LENGTH;
  return parse.run(Infinity, end) && (parse.pos > end || (mayOpenComment && parse.isInComment));
}

/** All offsets count in the text without the edit. */
export class Race {
  /** Parses that have become the same get equally far, so only the first goes on. */
  readonly #reaches = new Map<string, number>();
  readonly #site: Site;
  #budget = BUDGET;

  constructor(site: Site) {
    this.#site = site;
  }

  get isOver(): boolean {
    return this.#budget < 0;
  }

  /** Where the parse gets stuck after `change`. Infinity if it is not seen to. */
  *reachOf(change: Change, licence?: "may open a comment"): Work<number> {
    const { reading, found } = this.#site;
    const trial = reading.attempt(change);
    const { parse, text } = trial;
    const start = parse.pos;
    const passed = [];
    let reach = !licence && swallowsRest(trial, change) ? -1 : undefined;
    for (let at = change.to; reach === undefined; yield) {
      trial.runTo((at = this.#lapAfter(at)));
      if (parse.status !== "running" || at > found.to + HORIZON) reach = trial.reach;
      else reach = this.#reaches.get(passed[passed.push(parse.signature(text.length)) - 1]);
    }
    for (const signature of passed) this.#reaches.set(signature, reach);
    this.#budget -= parse.pos - start;
    return reach;
  }

  /** Whether the parse gets to `goal` in a trial that misses nothing. */
  *confirms(change: Change, goal: number): Work<boolean> {
    const { reading } = this.#site;
    const trial = reading.attempt(change, "sure");
    const start = trial.parse.pos;
    if (start === reading.attempt(change).parse.pos) return true;
    // It may have started far back.
    for (let at = start; at < goal && trial.parse.status === "running"; yield)
      trial.runTo((at = Math.min(goal, at + STRIDE)));
    this.#budget -= trial.parse.pos - start;
    return trial.reach >= goal;
  }

  #lapAfter(offset: number): number {
    const { to } = this.#site.found;
    if (offset < to - STRIDE) return offset + STRIDE - (offset % STRIDE);
    let distance = FIRST_LAP;
    while (to + distance <= offset) distance += Math.min(distance, STRIDE);
    return to + distance;
  }
}

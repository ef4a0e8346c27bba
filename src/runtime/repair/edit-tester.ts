// Tests candidate edits by running the real parser on the edited text, to see how far it gets.
//
// Many edits lead to the same parser state a few tokens later. So each parse pauses at the same checkpoints, and if an
// earlier parse was in the same state there, its result is reused and the rest of the text is not parsed again.

import type { Site } from "../reading/site.js";
import { COMMENT_OPENING_LENGTH } from "../reading/rough-scan.js";
import type { Trial } from "../reading/trial.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../../core/text/change.js";

/** The first checkpoint after the error is this many characters away. The distance then doubles for each next one. */
const FIRST_CHECKPOINT = 8;
/** The most characters between two checkpoints. Far before the error, each multiple of this is a checkpoint. */
const MAX_STEP = 2048;
/** How many characters past the error a parse is followed. A wrong bracket shows only at the end of its block. */
const HORIZON = 8000;
/** How many characters all the parses for one error may read together. This bounds the cost of huge tokens. */
const CHARACTER_BUDGET = 2_000_000;

/**
 * Whether the inserted text swallows the text after it, as the start of a comment does. Such an edit hides errors and
 * fixes none. This runs the trial's parse over the inserted text.
 */
function swallowsFollowingText({ parse }: Trial, { from, insert }: Change): boolean {
  const end = from + insert.trimEnd().length;
  if (end === from || !parse.run(Infinity, from)) return false;
  // An insertion that is longer than a comment's opening is either a whole comment or no comment at all.
  const mayOpenComment = !parse.isInComment && insert.trim().length <= COMMENT_OPENING_LENGTH;
  if (!parse.run(Infinity, end)) return false;
  const lastTokenExtendsPastEnd = parse.pos > end;
  return lastTokenExtendsPastEnd || (mayOpenComment && parse.isInComment);
}

/** Tests the edits for one error. All offsets that it takes and returns are in the text without the edit. */
export class EditTester {
  /** Maps the signature of a parse at a checkpoint to the offset that this parse went on to reach. */
  readonly #reachBySignature = new Map<string, number>();
  readonly #site: Site;
  #charactersLeft = CHARACTER_BUDGET;

  constructor(site: Site) {
    this.#site = site;
  }

  get isOutOfBudget(): boolean {
    return this.#charactersLeft < 0;
  }

  /**
   * Returns the offset at which the parser fails after `change`, or Infinity if it does not fail within the horizon.
   * Returns -1 if the change swallows the text after it, unless `permission` allows that.
   */
  *reachOf(change: Change, permission?: "may open a comment"): Work<number> {
    const { reading, found } = this.#site;
    const trial = reading.attempt(change);
    const { parse, text } = trial;
    const start = parse.pos;
    const signatures = [];
    let reach = !permission && swallowsFollowingText(trial, change) ? -1 : undefined;
    let checkpoint = change.to;
    while (reach === undefined) {
      checkpoint = this.#checkpointAfter(checkpoint);
      trial.runTo(checkpoint);
      if (parse.status !== "running" || checkpoint > found.to + HORIZON) reach = trial.reach;
      else {
        const signature = parse.signature(text.length);
        signatures.push(signature);
        reach = this.#reachBySignature.get(signature);
      }
      yield;
    }
    for (const signature of signatures) this.#reachBySignature.set(signature, reach);
    this.#charactersLeft -= parse.pos - start;
    parse.release();
    return reach;
  }

  /**
   * Double-checks that the parser gets to `goal` after `change`. For speed, `reachOf` starts close to the change, so it
   * can miss that an earlier tokenizer looked ahead into the changed text. This check starts before any such tokenizer.
   */
  *confirms(change: Change, goal: number): Work<boolean> {
    const { reading } = this.#site;
    const start = reading.snapshotBefore(change, "sure").pos;
    if (start === reading.snapshotBefore(change, "quick").pos) return true;
    const trial = reading.attempt(change, "sure");
    // The start may be far back, so the parse pauses on its way.
    let offset = start;
    while (offset < goal && trial.parse.status === "running") {
      offset = Math.min(goal, offset + MAX_STEP);
      trial.runTo(offset);
      yield;
    }
    this.#charactersLeft -= trial.parse.pos - start;
    trial.parse.release();
    return trial.reach >= goal;
  }

  #checkpointAfter(offset: number): number {
    const errorEnd = this.#site.found.to;
    if (offset < errorEnd - MAX_STEP) return offset + MAX_STEP - (offset % MAX_STEP);
    let distance = FIRST_CHECKPOINT;
    while (errorEnd + distance <= offset) distance += Math.min(distance, MAX_STEP);
    return errorEnd + distance;
  }
}

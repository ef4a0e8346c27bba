import { CLOSERS } from "../diagnose/brackets.js";
import { examine } from "../diagnose/describe.js";
import type { Mistake } from "../diagnose/describe.js";
import type { Lexicon } from "../diagnose/lexicon.js";
import type { Reading } from "../diagnose/reading.js";
import { siteAt } from "../diagnose/site.js";
import type { Candidate } from "./candidates.js";
import { Grade } from "./race.js";
import { findRepairs } from "./search.js";
import type { Search } from "./search.js";
import { restart, restartAtError, skipLines } from "./skip.js";

const MAX_STUMBLES = 3;

export interface Repairable extends Mistake {
  /** Searches when it is first called. */
  repairs(): readonly Candidate[];
}

/**
 * Yields each error from the one at `first` on. Each is valid until the next is asked for, which makes its
 * best repair in `reading`. Errors from `limit` on, in offsets of the original text, are not looked for.
 */
export function* mistakesFrom(
  reading: Reading,
  lexicon: Lexicon,
  first: number,
  limit = Infinity,
): Generator<Repairable> {
  const { text, original } = reading;
  let [skipped, stumbles] = [false, 0];
  for (let at = first; ;) {
    const mistake = examine(siteAt(reading, lexicon, at));
    let found: Search | undefined;
    const search = (): Search => (found ??= findRepairs(mistake));
    // Skipped text may have held a bracket, so brackets that no longer match prove nothing.
    if (!(skipped && CLOSERS.includes(mistake.found.text)))
      yield { ...mistake, repairs: () => search().repairs };

    const left = text.length - at;
    const { repairs, grade, reach, futile } = search();
    // Repairs that lead only to more repairs are the start of a cascade.
    stumbles =
      grade >= Grade.Clean ? 0 : stumbles + (grade === Grade.StuckOnLine && !futile ? 1 : MAX_STUMBLES);
    if (
      (grade < Grade.Far && restartAtError(mistake, reach)) ||
      (stumbles >= MAX_STUMBLES && skipLines(mistake))
    )
      [skipped, stumbles] = [true, 0];
    else if (repairs.length) reading.commit(repairs[0].change);
    else if (!(skipped = restart(mistake))) return;
    const parse = reading.advance(limit + text.length - original.length);
    if (
      parse.status !== "stuck" ||
      reading.tooDeepAt !== undefined ||
      parse.pos < text.settled ||
      text.length - parse.pos >= left
    )
      return;
    at = parse.pos;
  }
}

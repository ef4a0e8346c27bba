import { CLOSERS } from "../reading/brackets.js";
import { examine } from "../diagnose/describe.js";
import type { Mistake } from "../diagnose/describe.js";
import type { Lexicon } from "../reading/lexicon.js";
import type { Reading } from "../reading/reading.js";
import { siteAt } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import type { Candidate } from "./candidates.js";
import { Grade } from "./race.js";
import { findRepairs } from "./search.js";
import type { Search } from "./search.js";
import { restart, restartAtError, skipLines } from "./skip.js";

const MAX_STUMBLES = 3;

/** Goes from error to error. Each is valid until the next is asked for, which makes its best repair in `reading`. */
export class ErrorCursor {
  private current?: Mistake;
  private found?: Search;
  private skipped = false;
  private stumbles = 0;

  /** Errors from `limit` on, in offsets of the original text, are not looked for. */
  constructor(
    private readonly reading: Reading,
    private readonly lexicon: Lexicon,
    private readonly first: number,
    private readonly limit = Infinity,
  ) {}

  *next(): Work<Mistake | undefined> {
    for (;;) {
      const at = this.current ? yield* this.goOn(this.current) : this.first;
      if (at === undefined) return undefined;
      yield;
      const site = siteAt(this.reading, this.lexicon, at);
      yield;
      [this.current, this.found] = [examine(site), undefined];
      // Skipped text may have held a bracket, so brackets that no longer match prove nothing.
      if (!(this.skipped && CLOSERS.includes(site.found.text))) return this.current;
    }
  }

  /** Those of the current error, best first. */
  *repairs(): Work<readonly Candidate[]> {
    return (yield* this.search()).repairs;
  }

  private *search(): Work<Search> {
    return (this.found ??= yield* findRepairs(this.current!));
  }

  /** Gets past an error. Returns the offset of the next one. */
  private *goOn(mistake: Mistake): Work<number | undefined> {
    const { reading } = this;
    const { text, original } = reading;
    const left = text.length - mistake.found.from;
    const { repairs, grade, reach, futile } = yield* this.search();
    // Repairs that lead only to more repairs are the start of a cascade.
    this.stumbles =
      grade >= Grade.Clean ? 0 : this.stumbles + (grade === Grade.StuckOnLine && !futile ? 1 : MAX_STUMBLES);
    if (
      (grade < Grade.Far && restartAtError(mistake, reach)) ||
      (this.stumbles >= MAX_STUMBLES && (yield* skipLines(mistake)))
    )
      [this.skipped, this.stumbles] = [true, 0];
    else if (repairs.length) reading.commit(repairs[0].change);
    else if (!(this.skipped = yield* restart(mistake))) return undefined;
    const parse = yield* reading.advance(this.limit + text.length - original.length);
    const isLater = parse.pos >= text.settled && text.length - parse.pos < left;
    return parse.status === "stuck" && reading.tooDeepAt === undefined && isLater ? parse.pos : undefined;
  }
}

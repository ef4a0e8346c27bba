import type { Lexicon } from "../reading/lexicon.js";
import type { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { isCloserOrEnd } from "../text/marks.js";
import type { Edit } from "./edit.js";
import { Grade } from "./race.js";
import { findRepairs } from "./search.js";
import type { Search } from "./search.js";
import { restart, restartAtError, skipLines } from "./skip.js";

/** After this many poor repairs in a row, lines are skipped. */
const MAX_STUMBLES = 3;

/** Repairs that lead only to more repairs are the start of a cascade. One that gets on along its line counts least. */
function stumblesAfter(before: number, { grade, futile }: Search): number {
  if (grade >= Grade.Clean) return 0;
  return before + (grade === Grade.StuckOnLine && !futile ? 1 : MAX_STUMBLES);
}

/** Goes from error to error. Each is valid until the next is asked for, which makes its best repair in `reading`. */
export class ErrorCursor {
  private current?: Site;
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

  *next(): Work<Site | undefined> {
    for (;;) {
      const at = this.current ? yield* this.goOn(this.current) : this.first;
      if (at === undefined) return undefined;
      yield;
      const site = new Site(this.reading, this.lexicon, at);
      [this.current, this.found] = [site, undefined];
      yield;
      // Skipped text may have held a bracket, so brackets that no longer match prove nothing.
      if (!(this.skipped && isCloserOrEnd(site.found.text))) return site;
    }
  }

  /** Those of the current error, best first. */
  *repairs(): Work<readonly Edit[]> {
    return (yield* this.search()).repairs;
  }

  private *search(): Work<Search> {
    return (this.found ??= yield* findRepairs(this.current!));
  }

  /** Gets past an error. Returns the offset of the next one. */
  private *goOn(site: Site): Work<number | undefined> {
    const { reading } = this;
    const { text, original } = reading;
    const left = text.length - site.found.from;
    const search = yield* this.search();
    const { repairs, grade, reach } = search;
    this.stumbles = stumblesAfter(this.stumbles, search);
    const restarted = grade < Grade.Far && restartAtError(site, reach);
    if (restarted || (this.stumbles >= MAX_STUMBLES && (yield* skipLines(site))))
      [this.skipped, this.stumbles] = [true, 0];
    else if (repairs.length) reading.commit(repairs[0].change);
    else if (!(this.skipped = yield* restart(site))) return undefined;
    const parse = yield* reading.advance(this.limit + text.length - original.length);
    const isLater = parse.pos >= text.settled && text.length - parse.pos < left;
    return parse.status === "stuck" && reading.tooDeepAt === undefined && isLater ? parse.pos : undefined;
  }
}

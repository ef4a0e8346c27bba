import type { Lexicon } from "../reading/lexicon.js";
import type { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { isCloserOrEnd } from "../../core/text/marks.js";
import { restart, restartAtError, skipLines } from "./skip.js";
import { judge } from "./verdict.js";
import type { Verdict } from "./verdict.js";
import { MARGINS } from "./weights.js";

/** After this many poor repairs in a row, lines are skipped. */
const MAX_STUMBLES = 3;
/** In characters. A parse that lasts this long has left the error behind. */
const FAR = 1000;
/** A text with errors everywhere is most likely in another language. After the first `few`, each gets half the care. */
const CROWD = { few: 1, leastCare: 1 / 16 };
/** So is one with this many errors that no good repair mends, if they are at least a third of all. */
const MAX_UNMENDED = 4;
/** What an error counts towards that whose repair is not plain, and is followed by another within `NEAR` characters. */
const DOUBTFUL = 0.5;
const NEAR = 200;

const careAmong = (crowd: number): number => Math.max(CROWD.leastCare, 2 ** Math.min(0, CROWD.few - crowd));

/** Goes from error to error. Each is valid until the next is asked for, which makes its best repair in `reading`. */
export class ErrorCursor {
  #current?: Site;
  #verdict?: Verdict;
  #skipped = false;
  #inConflict = false;
  #stumbles = 0;
  /** How many errors in a row have had another soon after them. */
  #crowd = 0;
  #errors = 0;
  #unmended = 0;

  /** Errors from `limit` on, in offsets of the original text, are not looked for. */
  constructor(
    private readonly reading: Reading,
    private readonly lexicon: Lexicon,
    private readonly first: number,
    private readonly limit = Infinity,
  ) {}

  *next(): Work<Site | undefined> {
    for (;;) {
      const at = this.#current ? yield* this.#goOn(this.#current) : this.first;
      if (at === undefined) return undefined;
      yield;
      const site = new Site(this.reading, this.lexicon, at);
      [this.#current, this.#verdict] = [site, undefined];
      yield;
      // Skipped text may have held a bracket, so brackets that no longer match prove nothing.
      const isDoubtful = this.#skipped && isCloserOrEnd(site.found.text);
      const isReported = this.#inConflict && site.slip?.kind === "conflict" && !site.slip.opens;
      if (!isDoubtful && !isReported) return site;
    }
  }

  /** Whether the errors so far suggest that the text is in another language. */
  get isLost(): boolean {
    return this.#unmended >= Math.max(MAX_UNMENDED, this.#errors / 3);
  }

  /** On the current error. */
  *verdict(): Work<Verdict> {
    return (this.#verdict ??= yield* judge(this.#current!, careAmong(this.#crowd)));
  }

  /** Gets past an error. Returns the offset of the next one. */
  *#goOn(site: Site): Work<number | undefined> {
    const { reading } = this;
    const { text, original } = reading;
    const { slip, found } = site;
    const left = text.length - found.from;
    if (slip?.kind === "conflict") {
      reading.commit(slip.skip);
      this.#inConflict = slip.opens;
    } else if (!(yield* this.#mend(site))) return undefined;
    const parse = yield* reading.advance(this.limit + text.length - original.length);
    const isLater = parse.pos >= text.settled && text.length - parse.pos < left;
    return parse.status === "stuck" && reading.tooDeepAt === undefined && isLater ? parse.pos : undefined;
  }

  /** Makes the best repair, or leaves text out. Repairs that lead only to more repairs are the start of a cascade. */
  *#mend(site: Site): Work<boolean> {
    const { reading, found } = site;
    const { best, repairs } = yield* this.verdict();
    const reach = best?.reach ?? 0;
    const isPoor = !repairs.length || best!.isFutile;
    const getsOn = reach === Infinity || !(isPoor || best!.stumbles);
    this.#stumbles = getsOn ? 0 : this.#stumbles + (isPoor ? MAX_STUMBLES : 1);
    // A row of plain mistakes, each with its cheap repair, is no cascade.
    const isPlain = !isPoor && best!.cost.total <= MARGINS.plain;
    const isCrowded = reach < found.to + FAR;
    this.#errors++;
    this.#unmended += isPoor ? 1 : !isPlain && reach < found.to + NEAR ? DOUBTFUL : 0;
    this.#crowd = isCrowded ? this.#crowd + 1 : this.#crowd >> 1;

    const restarted = isCrowded && restartAtError(site, reach);
    if (restarted || (this.#stumbles >= MAX_STUMBLES && !isPlain && (yield* skipLines(site))))
      [this.#skipped, this.#stumbles] = [true, 0];
    else if (best) reading.commit(best.change);
    else return (this.#skipped = yield* restart(site));
    return true;
  }
}

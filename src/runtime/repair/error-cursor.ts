// Finds all the errors of a text, one after another. To get past an error, it applies the best repair to its own copy
// of the text and continues the parse. If the repairs only lead to more errors, it skips some text instead. It also
// keeps count of how badly things go, to spend less time on a text that is probably in another language.

import type { Lexicon } from "../reading/lexicon.js";
import type { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { isCloserOrEnd } from "../../core/text/punctuation.js";
import { restartAtError, restartOnLaterLine, skipLines } from "./skip.js";
import { findRepairs } from "./find-repairs.js";
import type { RepairResult } from "./find-repairs.js";
import { MAX_COST } from "./weights.js";

/** After this many repairs in a row that each fail again on the same line, lines are skipped. */
const MAX_FAILED_REPAIRS = 3;
/** If the parser reads this many characters after a repair, it has left the error behind. */
const RECOVERY_DISTANCE = 1000;
/** After this many errors close together, each further error halves the search budget, down to `MIN_BUDGET_SHARE`. */
const ERRORS_WITH_FULL_BUDGET = 1;
const MIN_BUDGET_SHARE = 1 / 16;
/** A text is probably in another language if this many of its errors, and a third of all, have no good repair. */
const MAX_UNREPAIRED = 4;
/** An error with an uncertain repair counts as half an unrepaired error. */
const UNCERTAIN_REPAIR_WEIGHT = 0.5;
/** A repair is uncertain if it is not obvious, and the parser fails again within this many characters. */
const UNCERTAIN_REPAIR_DISTANCE = 200;

/** Returns the share of the usual search effort that the next error gets. */
const searchBudget = (recentErrors: number): number =>
  Math.max(MIN_BUDGET_SHARE, 2 ** Math.min(0, ERRORS_WITH_FULL_BUDGET - recentErrors));

/** An error site is valid only until the next call of `next`, because that call edits the text of `reading`. */
export class ErrorCursor {
  #current?: Site;
  #currentResult?: RepairResult;
  /** Whether any text has been skipped so far. */
  #hasSkippedText = false;
  /** Whether the parse is between the opening and the closing marker of a Git merge conflict. */
  #inMergeConflict = false;
  /** How many repairs in a row have failed again on their line. One poor repair counts as `MAX_FAILED_REPAIRS`. */
  #failedRepairs = 0;
  /** It rises with each error that has another error soon after it, and is halved by each error that has none. */
  #recentErrors = 0;
  #errorCount = 0;
  #unrepairedCount = 0;

  constructor(
    private readonly reading: Reading,
    private readonly lexicon: Lexicon,
    /** The offset at which `reading` first failed. */
    private readonly firstError: number,
    /** The offset in the original text at which the cursor stops looking for errors. */
    private readonly limit = Infinity,
  ) {}

  /** Returns the next error that should be reported, if there is one. */
  *next(): Work<Site | undefined> {
    for (;;) {
      const offset = this.#current ? yield* this.#continueAfter(this.#current) : this.firstError;
      if (offset === undefined) return undefined;
      yield;
      const site = new Site(this.reading, this.lexicon, offset);
      this.#current = site;
      this.#currentResult = undefined;
      yield;
      // Skipped text may have held a bracket, so a bracket that no longer matches may not be the writer's mistake.
      const mayBeCausedBySkip = this.#hasSkippedText && isCloserOrEnd(site.found.text);
      // A merge conflict is reported once, at its opening marker.
      const isLaterMarker =
        this.#inMergeConflict && site.malformedToken?.kind === "conflict" && !site.malformedToken.opens;
      if (!mayBeCausedBySkip && !isLaterMarker) return site;
    }
  }

  /** Whether the errors so far suggest that the text is in another language. */
  get looksLikeAnotherLanguage(): boolean {
    return this.#unrepairedCount >= Math.max(MAX_UNREPAIRED, this.#errorCount / 3);
  }

  /** Returns the repairs of the current error. The search runs only once for each error. */
  *repairResult(): Work<RepairResult> {
    return (this.#currentResult ??= yield* findRepairs(this.#current!, searchBudget(this.#recentErrors)));
  }

  /** Gets past an error, parses on, and returns the offset of the next error. */
  *#continueAfter(site: Site): Work<number | undefined> {
    const { reading } = this;
    const { text, original } = reading;
    const malformed = site.malformedToken;
    // Edits shift the offsets, so progress is measured by how much text is left.
    const charactersLeft = text.length - site.found.from;
    if (malformed?.kind === "conflict") {
      reading.commit(malformed.skip);
      this.#inMergeConflict = malformed.opens;
    } else if (!(yield* this.#repairOrSkip(site))) return undefined;
    const parse = yield* reading.advance(this.limit + text.length - original.length);
    // An error can stay where it is, if the repair has closed only one of the blocks that are open there.
    const closedBlock =
      !!this.#currentResult?.best?.opener && this.#currentResult.best.reach === site.found.from;
    const madeProgress =
      parse.pos >= text.lastEditEnd && (text.length - parse.pos < charactersLeft || closedBlock);
    return parse.status === "stuck" && reading.tooDeepAt === undefined && madeProgress
      ? parse.pos
      : undefined;
  }

  /**
   * Applies the best edit, or skips text if edits would cause a cascade of errors. Returns whether the parse can
   * continue.
   */
  *#repairOrSkip(site: Site): Work<boolean> {
    const { reading, found } = site;
    const { best, repairs } = yield* this.repairResult();
    const reach = best?.reach ?? 0;
    const isPoor = !repairs.length || best!.failsImmediately;
    const isObvious = !isPoor && best!.cost.total <= MAX_COST.obvious;
    const hasErrorSoonAfter = reach < found.to + RECOVERY_DISTANCE;

    const succeeds = reach === Infinity || !(isPoor || best!.failsOnSameLine);
    if (succeeds) this.#failedRepairs = 0;
    else this.#failedRepairs += isPoor ? MAX_FAILED_REPAIRS : 1;
    this.#errorCount++;
    if (isPoor) this.#unrepairedCount++;
    else if (!isObvious && reach < found.to + UNCERTAIN_REPAIR_DISTANCE)
      this.#unrepairedCount += UNCERTAIN_REPAIR_WEIGHT;
    this.#recentErrors = hasErrorSoonAfter ? this.#recentErrors + 1 : Math.floor(this.#recentErrors / 2);

    // Several mistakes in a row that each have an obvious repair are not a cascade.
    const isCascade = this.#failedRepairs >= MAX_FAILED_REPAIRS && !isObvious;
    const hasRestarted = hasErrorSoonAfter && restartAtError(site, reach);
    if (hasRestarted || (isCascade && (yield* skipLines(site)))) {
      this.#hasSkippedText = true;
      this.#failedRepairs = 0;
      return true;
    }
    if (best) {
      // Later changes come first, so that the offsets of the earlier ones stay right.
      for (const change of [best.change, ...(best.repeats ?? [])].reverse()) reading.commit(change);
      return true;
    }
    this.#hasSkippedText = yield* restartOnLaterLine(site);
    return this.#hasSkippedText;
  }
}

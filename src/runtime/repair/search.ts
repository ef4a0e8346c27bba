// The search for the repairs of one error. It tries candidate edits on the real parser, the cheapest first, until no
// remaining candidate can compete with the best edit so far.
//
// Diekmann and Tratt rank repairs by least cost, and then by how far the parse gets. This search departs from that: an
// edit after which the parser fails sooner than after a rival gets a penalty, which is the cost of one more mistake.
// Otherwise a cheap edit that fails a little later would win, and its failure would be reported as a second error.

import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { isCloser } from "../../core/text/punctuation.js";
import { lastWhere } from "../../core/text/sorted.js";
import { isFirstOnLine } from "./blanks.js";
import { blockEdits } from "./block-edits.js";
import { candidatesFor } from "./candidates.js";
import type { CandidateEdit, ConfirmedEdit, LazyCandidate } from "./edit.js";
import { withoutMergedMistakes, wronglyExtendsString } from "./merged-mistakes.js";
import { EditTester } from "./edit-tester.js";
import { cutsWord, destroyedTokens, joinsWords } from "./harm.js";
import { withRepeats } from "./repeats.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { EARLIER_FAILURE_PENALTY, MARGINS, MAX_COST } from "./weights.js";

/**
 * How much work the search may do for one error. Work is counted in steps, so the result never depends on the clock.
 */
const EFFORT_BUDGET = 6000;
/** The work of each step: to score one candidate, to try one on the parser, and to list a group of candidates. */
const EFFORT = { scoring: 1, trial: 3, listing: 30 };
/** An edit that turns more tokens than this into free text is no repair, however far the parser then gets. */
const MAX_DESTROYED_TOKENS = 2;

/** Returns the highest penalty that `edit` can get against a rival that gets further. */
const maxPenaltyOf = (edit: ConfirmedEdit): number =>
  edit.failsAtLeadingCloser ? EARLIER_FAILURE_PENALTY.atLeadingCloser : EARLIER_FAILURE_PENALTY.usual;

/** Returns what `edit` gains over `rival` by getting further. That is the rival's penalty. */
function advantageOver(edit: ConfirmedEdit, rival: ConfirmedEdit): number {
  if (edit.reach <= rival.reach) return 0;
  return edit.failsOnSameLine ? EARLIER_FAILURE_PENALTY.bothOnSameLine : maxPenaltyOf(rival);
}

const beats = (edit: ConfirmedEdit, rival: ConfirmedEdit): boolean =>
  edit.cost.total - advantageOver(edit, rival) < rival.cost.total - advantageOver(rival, edit);

/**
 * Whether an edit closes a block where the indentation says that it ends, while further blocks are open at the end of the
 * text. The parser then fails there again, but the edit is right all the same, and the next diagnostic closes the next block.
 */
const closesOneOfSeveralBlocks = ({ found, blocks }: Site, { opener, cost }: CandidateEdit): boolean =>
  !found.text &&
  blocks.length > 1 &&
  !!opener &&
  cost.has("misindented blocks") &&
  cost.total <= MAX_COST.unconfirmed;

/** Runs the real parser on the edited text. Returns undefined if the edit does not get the parser past the error. */
function* tryEdit(
  surroundings: ErrorSurroundings,
  tester: EditTester,
  edit: CandidateEdit,
): Work<ConfirmedEdit | undefined> {
  const { nextLexemes, site } = surroundings;
  const { change } = edit;
  const { text } = site.reading;
  // An edit must not touch the repair of an earlier error. It may lie before that repair only if indentation suggests
  // it.
  if (!text.isUntouched(change)) return undefined;
  if (change.from < text.lastEditEnd && !edit.cost.has("suggested by indentation")) return undefined;
  if (cutsWord(site, change) || joinsWords(site, change)) return undefined;

  const firstReach = yield* tester.reachOf(change);
  // The parser must accept a token of the writer's at or after the error. Merely deleting the bad token proves nothing.
  const firstKeptToken = nextLexemes.find(({ from }) => from >= change.to)?.from ?? change.to;
  const { repeats, reach } = yield* withRepeats(site, tester, change, firstReach);
  if (reach === site.found.from && closesOneOfSeveralBlocks(site, edit)) return { ...edit, reach };
  if (reach <= firstKeptToken || wronglyExtendsString(surroundings, change, reach)) return undefined;
  const lastLexeme = nextLexemes.at(-1)!;
  const goal = Math.min(firstReach, Math.max(lastLexeme.to, change.to) + 1);
  if (!(yield* tester.confirms(change, goal))) return undefined;
  const destroyed = destroyedTokens(site, edit);
  if (destroyed > MAX_DESTROYED_TOKENS) return undefined;
  const baseCost = edit.cost.plus("repeated mistake", repeats.length > 0).plus("destroyed token", destroyed);
  if (reach === Infinity) return { ...edit, repeats, reach, cost: baseCost };

  const tokensRead = surroundings.indexAt(reach) - surroundings.indexAt(Math.max(change.to, site.found.from));
  const failsOnSameLine = !hasLineBreak(surroundings.read(site.found.from, reach));
  const failsImmediately = failsOnSameLine && reach <= lastLexeme.from;
  const failsAtLeadingCloser = isCloser(surroundings.read(reach, reach + 1)) && isFirstOnLine(text, reach);
  const cost = baseCost.plus("fails again soon", 1 / Math.max(1, tokensRead));
  return { ...edit, repeats, reach, failsOnSameLine, failsImmediately, failsAtLeadingCloser, cost };
}

/** Returns the edits that the parser confirmed: the best edit first, and then the others in order of cost. */
export function* searchForEdits(surroundings: ErrorSurroundings): Work<ConfirmedEdit[]> {
  const tester = new EditTester(surroundings.site);
  const triedChanges = new Set<string>();
  const confirmed: ConfirmedEdit[] = [];
  let effortLeft = EFFORT_BUDGET * surroundings.budgetShare;
  let best: ConfirmedEdit | undefined;
  // A candidate that costs more than this can neither beat the best edit nor be shown beside it.
  let costLimit = MAX_COST.tried;

  // The queue is sorted with the cheapest candidate last. Of equally cheap candidates, the oldest is taken first.
  const queue: LazyCandidate[] = [];
  const enqueue = (candidates: readonly LazyCandidate[]): void => {
    for (const candidate of candidates)
      if (candidate.minCost <= costLimit) {
        const index = lastWhere(queue, ({ minCost }) => minCost > candidate.minCost) + 1;
        queue.splice(index, 0, candidate);
      }
  };
  const canContinue = (): boolean =>
    effortLeft > 0 && !tester.isOutOfBudget && queue.length > 0 && queue.at(-1)!.minCost <= costLimit;

  enqueue(yield* blockEdits(surroundings));
  enqueue(candidatesFor(surroundings));
  // The loop yields after each step, so that an editor can pause the search.
  for (; canContinue(); yield) {
    const expanded = queue.pop()!.expand();
    if (Array.isArray(expanded)) {
      effortLeft -= expanded.length === 1 ? EFFORT.scoring : EFFORT.listing;
      enqueue(expanded);
      continue;
    }
    const key = JSON.stringify(expanded.change);
    if (triedChanges.has(key)) continue;
    triedChanges.add(key);
    effortLeft -= EFFORT.trial;
    const edit = yield* tryEdit(surroundings, tester, expanded);
    if (!edit) continue;
    confirmed.push(edit);
    if (best && !beats(edit, best)) continue;
    best = edit;
    const margin = best.reach < Infinity ? maxPenaltyOf(best) : MARGINS.offered;
    costLimit = Math.min(MAX_COST.tried, best.cost.total + margin);
  }

  const others = confirmed.filter((edit) => edit !== best).sort((a, b) => a.cost.total - b.cost.total);
  return best ? withoutMergedMistakes([best, ...others]) : [];
}

// Tries the cures of known mistakes on the real parser. A known mistake is a `@mistake` in a messages file: a text that
// people wrongly write, such as `&&`. Its cure is the text that belongs there, such as `and`. The grammar's author
// chose the cure, so it has no cost: if it works, it comes before the edits of the general search.

import { wouldFormOneWord, matchMistakeAt, mistakeMatchesAt } from "../reading/known-mistakes.js";
import type { MistakeMatch } from "../reading/known-mistakes.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../../core/text/change.js";
import { hasNonSpace, isBlank } from "../../core/text/characters.js";
import { NO_COST } from "./cost.js";
import type { ConfirmedEdit } from "./edit.js";
import { EditTester } from "./edit-tester.js";
import { MAX_COST } from "./weights.js";

/** How many known mistakes in a row may be cured together to confirm the first cure. `a && !b` can have two. */
const MAX_MISTAKES_IN_A_ROW = 3;

/** A cure with which the real parser gets past the error. */
export interface KnownMistakeCure extends ConfirmedEdit {
  /** Which known mistake it cures, and where that mistake stands in the text. */
  readonly match: MistakeMatch;
}

/** Returns the change that applies a cure as its author wrote it. A space is added only where two words would join. */
function changeForCure({ reading: { text } }: Site, { mistake, from, to }: MistakeMatch): Change {
  const cure = mistake.cure!;
  const before = text.read(from - 1, from);
  const after = text.read(to, to + 1);
  const spaceBetween = (left: string, right: string): string => (wouldFormOneWord(left, right) ? " " : "");
  if (cure) return { from, to, insert: spaceBetween(before, cure) + cure + spaceBetween(cure, after) };
  // An empty cure deletes the mistake. If there is white space on both sides, the following blank goes too.
  const leavesExtraBlank = isBlank(after) && !hasNonSpace(before);
  return { from, to: leavesExtraBlank ? to + 1 : to, insert: spaceBetween(before, after) };
}

function skipWhiteSpace({ reading: { text } }: Site, offset: number): number {
  const rest = text.chunk(offset);
  return offset + rest.length - rest.trimStart().length;
}

/**
 * Returns the offset at which the parser fails again after a cure, or undefined if the cure does not work. A cure works
 * if the parser then reads both the token at the error and the token after the cure. It also works if the token after
 * the cure is another known mistake, and the two cures work together.
 */
function* reachOfCure(
  site: Site,
  tester: EditTester,
  change: Change,
  mistakesInRow = 1,
): Work<number | undefined> {
  const { reading, lexicon, found } = site;
  const reach = yield* tester.reachOf(change, "may open a comment");
  const nextTokenStart = skipWhiteSpace(site, change.to);
  const goal = Math.max(nextTokenStart, found.from) + 1;
  if (reach >= goal) return (yield* tester.confirms(change, goal)) ? reach : undefined;

  const failsRightAfterCure = reach === nextTokenStart && nextTokenStart > found.from;
  if (!failsRightAfterCure || mistakesInRow === MAX_MISTAKES_IN_A_ROW) return undefined;
  for (const mistake of lexicon.facts!.mistakes!) {
    const nextMatch =
      mistake.text && mistake.cure !== undefined && matchMistakeAt(site, mistake, nextTokenStart);
    if (!nextMatch) continue;
    const nextChange = changeForCure(site, nextMatch);
    const bothCures = {
      from: change.from,
      to: nextChange.to,
      insert: change.insert + reading.text.read(change.to, nextChange.from) + nextChange.insert,
    };
    if (yield* reachOfCure(site, tester, bothCures, mistakesInRow + 1)) return reach;
  }
  return undefined;
}

/** Whether the text of some known mistake covers `offset`. */
function hasKnownMistakeAt(site: Site, offset: number): boolean {
  return site.lexicon.facts!.mistakes!.some((mistake) =>
    [...mistake.text].some((_, charactersBack) => matchMistakeAt(site, mistake, offset - charactersBack)),
  );
}

/**
 * Whether `rival`, the best repair of the general search, should be shown instead of the cure. In `f(a -> b`, the cure
 * `=>` lets the parser read a little further, but it is a `)` that fixes the text.
 */
export function losesToRival(site: Site, cure: KnownMistakeCure, rival?: ConfirmedEdit): boolean {
  if (!rival || rival.reach <= cure.reach || rival.cost.total > MAX_COST.likely) return false;
  // Getting further proves nothing if the rival quotes or deletes the next mistake too, or if the cure is stopped only
  // by another known mistake.
  const coversNextMistake = rival.change.to > cure.reach;
  return !coversNextMistake && !hasKnownMistakeAt(site, cure.reach);
}

/** Tries the cures of the known mistakes at an error, and returns the cure with which the parser gets furthest. */
export function* bestCureAt(site: Site): Work<KnownMistakeCure | undefined> {
  const tester = new EditTester(site);
  let best: KnownMistakeCure | undefined;
  for (const match of mistakeMatchesAt(site)) {
    if (match.mistake.cure === undefined || tester.isOutOfBudget) continue;
    // The grammar may not allow white space here, so the cure is also tried without the added spaces.
    const spaced = changeForCure(site, match);
    const unspaced = { ...spaced, insert: match.mistake.cure };
    for (const change of unspaced.insert === spaced.insert ? [spaced] : [spaced, unspaced]) {
      const reach = site.reading.text.isUntouched(change) && (yield* reachOfCure(site, tester, change));
      if (!reach) continue;
      if (reach > (best?.reach ?? 0)) best = { match, change, reach, cost: NO_COST };
      break;
    }
    if (best?.reach === Infinity) break;
  }
  return best;
}

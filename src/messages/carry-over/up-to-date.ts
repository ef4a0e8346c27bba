// Checks whether the `##` comments of a messages file still describe the grammar. A comment is up to date if it says
// what a newly generated comment would say. Most checks of a file find just that, so the test must be quick.

import type { State } from "../../core/automaton/tables.js";
import type { Analysis, SlotClaim } from "../file/analysis.js";
import { itemLines, OTHER_STATE } from "../file/comments.js";
import { isWritten } from "../file/file.js";
import { CAN_COME, canComeLine } from "../file/can-come.js";
import { hasRecordedItems, readOldSentences } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import {
  commentsUnder,
  commentText,
  isItemComment,
  namedItemsOf,
  printNamedItem,
  readRecordedState,
} from "./recorded-state.js";
import type { RecordedState } from "./recorded-state.js";

function areEqualSets(a: readonly string[], b: readonly string[]): boolean {
  const [setA, setB] = [new Set(a), new Set(b)];
  return setA.size === setB.size && a.every((each) => setB.has(each));
}

/**
 * Whether a recorded state has the items of `states`, and lists the same things that can come. If it has no `Can come`
 * line, only the items count.
 */
export function isRecordedStateUpToDate(
  analysis: Analysis,
  recorded: RecordedState,
  states: readonly State[],
): boolean {
  const { grammar } = analysis;
  const freshComments = states.flatMap((state) => [
    ...itemLines(grammar, state),
    ...(recorded.canCome.length ? canComeLine(analysis, state) : []),
    OTHER_STATE,
  ]);
  const fresh = readRecordedState(freshComments);
  if (!areEqualSets(recorded.canCome, fresh.canCome)) return false;
  const recordedItems = recorded.items.map(printNamedItem);
  if (areEqualSets(recordedItems, fresh.items.map(printNamedItem))) return true;
  // Comments of format 1, which the first release wrote, list every item.
  const allItems = states.flatMap((state) => namedItemsOf(grammar, state));
  return areEqualSets(recordedItems, allItems.map(printNamedItem));
}

/**
 * The quick test, which parses no items: whether the sentence has one state, and its comments have that state's very
 * lines.
 */
function hasIdenticalComments(analysis: Analysis, { entry, line, closed }: SlotClaim): boolean {
  const comments = commentsUnder(entry, line).map(commentText);
  const [state] = closed.keys();
  const freshItems = itemLines(analysis.grammar, state).filter(isItemComment);
  const canComeLines = isWritten(entry) ? comments.filter((text) => text.startsWith(`${CAN_COME}: `)) : [];
  return (
    closed.size === 1 &&
    areEqualSets(comments.filter(isItemComment), freshItems) &&
    (!canComeLines.length || areEqualSets(canComeLines, canComeLine(analysis, state)))
  );
}

/** Whether the comments of all sentences are up to date. Stale sentences and those without comments do not count. */
export function areCommentsUpToDate(analysis: Analysis): boolean {
  const statesByLine = new Map(analysis.claims.map(({ line, closed }) => [line, [...closed.keys()]]));
  const isUpToDate = (old: OldSentence): boolean => {
    const states = statesByLine.get(old.line);
    if (!hasRecordedItems(old) || !states) return true;
    // An update may leave an old `Can come` line in an entry that has no message (see keep-untouched.ts).
    const recorded = old.hasMessage ? old.recorded : { ...old.recorded, canCome: [] };
    return isRecordedStateUpToDate(analysis, recorded, states);
  };
  const differing = analysis.claims.filter((claim) => !hasIdenticalComments(analysis, claim));
  const entriesToRead = new Set(differing.map(({ entry }) => entry));
  return readOldSentences([...entriesToRead]).every(isUpToDate);
}

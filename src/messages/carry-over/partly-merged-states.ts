// Detects that a change of the grammar has moved some texts of one error state into another state. This can happen
// because Lezer merges states that act alike. The moved texts would then get a message that was not written for them.
//
// The sentences of the file do not show this, since each may still reach a state of its own. So this file tries other
// texts that reach the new state. A text has moved in if it fits the old items of another sentence, and not the old
// items of the state's own sentence.

import type { Witness } from "../warnings/witnesses.js";
import type { CarriedSentence } from "./carried-sentence.js";
import { printNamedItem } from "./recorded-state.js";
import type { NamedItem } from "./recorded-state.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { isPerfect } from "./similarity.js";
import { StackOverlay } from "./stack-overlay.js";

function without(items: readonly NamedItem[], removed: readonly NamedItem[]): NamedItem[] {
  const removedTexts = removed.map(printNamedItem);
  return items.filter((item) => !removedTexts.includes(printNamedItem(item)));
}

const isComplete = ({ after }: NamedItem): boolean => !after.length;

/** Whether the new state of `carried` has texts that used to be in the state of one of `others`. */
export function hasTextsOfOtherStates(
  { nameMap, similarity, witnesses }: SentenceTranslator,
  carried: CarriedSentence,
  others: readonly CarriedSentence[],
): boolean {
  const oldItemsOf = ({ old }: CarriedSentence): readonly NamedItem[] =>
    nameMap.renameState(old.recorded).items;
  /** Whether the text ends with the parts that one of the items has before its dot. */
  const fitsAny = (items: readonly NamedItem[], text: Witness): boolean =>
    text.closed.some((_, stackIndex) =>
      items.some(({ before }) => new StackOverlay(nameMap, text, stackIndex).locate(before)),
    );
  const hasInlinedPart = ({ before }: NamedItem): boolean =>
    before.some((name) => !nameMap.termsMatching(name).length);

  const ownItems = oldItemsOf(carried);
  const newItems = carried.states.flatMap((state) => similarity.itemsOf(state));
  // A complete old item counts only if the new state has a complete item, and likewise for an unfinished item.
  const mayBeInNewState = (oldItem: NamedItem): boolean =>
    newItems.some((item) => isComplete(item) === isComplete(oldItem));
  const cellsToVary = Math.max(0, ...ownItems.map(({ before }) => before.length));
  let texts: Witness[] | undefined;

  return others.some((other) => {
    const otherItems = oldItemsOf(other);
    const onlyOwn = without(ownItems, otherItems);
    const onlyOther = without(otherItems, ownItems).filter(mayBeInNewState);
    const shareAnItem = onlyOwn.length < ownItems.length;
    const shareARule = onlyOwn.some(({ rule }) => onlyOther.some((item) => item.rule === rule));
    if (isPerfect(other.similarity) || !(shareAnItem || shareARule)) return false;
    // The test below means nothing if even the state's own sentence does not fit its old items.
    if (!fitsAny(onlyOwn, witnesses.for(carried.stem))) return false;

    texts ??= carried.states.flatMap((state) => witnesses.inPlacesAndCells(state, cellsToVary));
    // An inlined part fits any text. So if the state has gained items, a fit with such an item proves nothing.
    const isOwnFitUnreliable = newItems.length > ownItems.length && onlyOwn.some(hasInlinedPart);
    return texts.some((text) => fitsAny(onlyOther, text) && (isOwnFitUnreliable || !fitsAny(onlyOwn, text)));
  });
}

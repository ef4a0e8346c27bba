// Detects that a change of the grammar has moved some texts of one error state into another state. This can happen
// because Lezer merges states that act alike. The moved texts would then get a message that was not written for them.
//
// The sentences of the messages file do not show this, since each may still reach a state of its own. So we try other
// texts that reach the new state, and compare them with old items. The *old items* of a sentence are the items that its
// state had in the old grammar, as its `##` comments record them. A text *fits* an item if the text ends with the parts
// before the item's dot. For example, `let x` fits `Let -> "let" Name · "="`.
//
// A text has moved in if it fits the old items of another sentence, and not the old items of the state's own sentence.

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
  /**
   * Whether a witness (a text up to its error) fits one of the items. `closed` holds the parser's stacks in the error
   * state, and `locate` looks for an item's parts at the top of one stack.
   */
  const fitsAny = (items: readonly NamedItem[], witness: Witness): boolean =>
    witness.closed.some((_, stackIndex) =>
      items.some(({ before }) => new StackOverlay(nameMap, witness, stackIndex).locate(before)),
    );
  /** Whether the new grammar lacks one of the parts before the dot. Such a part is taken to have been inlined. */
  const hasInlinedPart = ({ before }: NamedItem): boolean =>
    before.some((name) => !nameMap.termsMatching(name).length);

  const ownItems = oldItemsOf(carried);
  const newItems = carried.states.flatMap((state) => similarity.itemsOf(state));
  // A fit ignores what follows the dot, so a text that fits `A -> x ·` also fits `A -> x · y`. We therefore use a
  // complete old item only if the new state has a complete item, and likewise for an unfinished item.
  const mayBeInNewState = (oldItem: NamedItem): boolean =>
    newItems.some((item) => isComplete(item) === isComplete(oldItem));
  // Each part before a dot is one cell (one element) of the stack, so the own items cover this many cells at the top.
  const depthToVary = Math.max(0, ...ownItems.map(({ before }) => before.length));
  let trialWitnesses: Witness[] | undefined;

  return others.some((other) => {
    const otherItems = oldItemsOf(other);
    const onlyOwn = without(ownItems, otherItems);
    const onlyOther = without(otherItems, ownItems).filter(mayBeInNewState);
    const shareAnItem = onlyOwn.length < ownItems.length;
    const shareARule = onlyOwn.some(({ rule }) => onlyOther.some((item) => item.rule === rule));
    // We skip a sentence whose new state matches its recorded state perfectly, or whose old items are unrelated.
    if (isPerfect(other.similarity) || !(shareAnItem || shareARule)) return false;
    // The test below means nothing if even the state's own sentence does not fit its old items. The stem of a sentence
    // is its tokens without the last, bad token.
    if (!fitsAny(onlyOwn, witnesses.for(carried.stem))) return false;

    // We try a text in each place (each node that can enclose the state), and texts that differ in those top cells.
    trialWitnesses ??= carried.states.flatMap((state) => witnesses.inPlacesAndCells(state, depthToVary));
    // `locate` lets an inlined part cover any tokens, so a text that has moved in may fit an own item by accident. If
    // the state has also gained items, we ignore whether a text fits the own items.
    const isOwnFitUnreliable = newItems.length > ownItems.length && onlyOwn.some(hasInlinedPart);
    return trialWitnesses.some(
      (witness) => fitsAny(onlyOther, witness) && (isOwnFitUnreliable || !fitsAny(onlyOwn, witness)),
    );
  });
}

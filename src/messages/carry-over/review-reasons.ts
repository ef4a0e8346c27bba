// Finds the reasons why the author should review a message after its sentence has been carried over to a changed
// grammar. Either the new error state is not clearly the one that the message was written for, or something about the
// state has changed that may make the message false. Each reason is a text for the author, and becomes a `## REVIEW`
// comment.

import type { State } from "../../core/automaton/tables.js";
import { rankItems } from "../../core/automaton/item-ranking.js";
import { writeOutSentence } from "../error-states/write-out.js";
import { quote } from "../warnings/witnesses.js";
import type { Witness } from "../warnings/witnesses.js";
import type { CarriedSentence } from "./carried-sentence.js";
import { AGREEMENT } from "./item-comparison.js";
import { describeNextTokenChanges } from "./next-token-changes.js";
import { hasRecordedItems } from "./old-sentences.js";
import { printNamedItem } from "./recorded-state.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { StateComparison } from "./state-comparison.js";
import { isRecordedStateUpToDate } from "./up-to-date.js";

/**
 * Finds a text that would get the message although it is in none of the recorded rules. There can be such a text when
 * parts of a rule have been moved into a new rule, which other rules use too.
 */
function findTextInOtherRule(
  { witnesses }: SentenceTranslator,
  comparison: StateComparison,
  carried: CarriedSentence,
): Witness | undefined {
  if (carried.place || comparison.isUnchangedIn(carried.states)) return undefined;
  const { items } = witnesses.analysis.grammar;
  const longestOldItem = Math.max(...comparison.keyItems.map(({ before }) => before.length));
  const texts = carried.states.flatMap((state) => {
    // The texts differ in each stack cell of the old and new items, and in one cell below those.
    const longestItem = Math.max(longestOldItem, ...items.of(state).map(({ dot }) => dot));
    return witnesses.inPlacesAndCells(state, longestItem + 1);
  });
  return texts.find((text) => !comparison.mayEnclose(text));
}

/** Compares the recorded items with the new state. The checks go from the most serious reason to the least serious. */
function reasonsAboutState(translator: SentenceTranslator, carried: CarriedSentence): string[] {
  const { old, stem, states, agreement, alternative } = carried;
  const { nameMap, witnesses } = translator;
  const { grammar, examples } = witnesses.analysis;
  const witness = witnesses.for(stem);
  const tokenChanges = describeNextTokenChanges(nameMap, old.recorded, witness);
  // An author who has deleted a `@hold` has chosen the state, so that choice is not questioned.
  if (!hasRecordedItems(old) || old.isHoldDeleted) return tokenChanges;

  const comparison = new StateComparison(translator, old.recorded);
  const oldItem = old.recorded.items[comparison.indexOfWorstItem(witness)];
  const opening = `The message was written for ${quote(printNamedItem(oldItem))}, and is now shown`;
  const mayBeWrongState = alternative !== undefined || agreement < AGREEMENT.sameRule;
  if (mayBeWrongState) {
    const firstItemOf = (state: State): string =>
      quote(rankItems(grammar, state).leading[0] ?? stem.top.name);
    const newItem = firstItemOf(states[0]);
    const alternativeItem = firstItemOf(alternative ?? states[0]);
    const hint = alternativeItem === newItem ? "" : ` It may be about ${alternativeItem}.`;
    return [`${opening} for ${newItem}.${hint}`, ...tokenChanges];
  }
  if (tokenChanges.length) return tokenChanges;

  const [itemOfOtherRule] = comparison.itemsOfOtherRules(witness);
  if (itemOfOtherRule) return [`${opening} in ${grammar.names[itemOfOtherRule.rule]} too.`];
  const otherText = carried.strayStem ?? findTextInOtherRule(translator, comparison, carried)?.stem;
  return otherText ? [`${opening} after ${quote(writeOutSentence(grammar, examples, otherText))} too.`] : [];
}

/** Returns each reason to review the message of a carried sentence. There are none after a mere rename. */
export function reasonsToReview(translator: SentenceTranslator, carried: CarriedSentence): string[] {
  const { nameMap, witnesses } = translator;
  const { old, states, place, placeOfOldTokens } = carried;
  // The rule of the `@in` may have been renamed, and its old name given to a new rule.
  const aboutPlace = placeOfOldTokens
    ? [
        `Its old sentence now fails in ${placeOfOldTokens}, so it has been replaced with one that fails in ${place}.`,
      ]
    : [];
  const isStateUnchanged = isRecordedStateUpToDate(
    witnesses.analysis,
    nameMap.renameState(old.recorded),
    states,
  );
  return [...aboutPlace, ...(isStateUnchanged ? [] : reasonsAboutState(translator, carried))];
}

// Says why an entry needs a review when its error state is not clearly the one that it was written for.

import type { State } from "../../core/automaton/tables.js";
import { tellingItems } from "../../core/automaton/telling.js";
import { spellSentence } from "../error-states/spell.js";
import { quote } from "../warnings/witnesses.js";
import type { Witness } from "../warnings/witnesses.js";
import { Comparison } from "./state-comparison.js";
import { isCurrent } from "./up-to-date.js";
import { AGREEMENT } from "./item-comparison.js";
import { changesIn } from "./next-token-changes.js";
import type { Move } from "./carried-sentence.js";
import { printItem } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

/** Finds a text that gets the message but is in none of its rules. A rule that has been factored out can have other uses. */
function textOfOtherRule(
  { witnesses }: Translation,
  comparison: Comparison,
  move: Move,
): Witness | undefined {
  if (move.place || comparison.areIn(move.states)) return undefined;
  const { items } = witnesses.analysis.grammar;
  const longest = Math.max(...comparison.items.map(({ before }) => before.length));
  return move.states
    .flatMap((state) => {
      const deepest = Math.max(longest, ...items.of(state).map(({ dot }) => dot));
      return witnesses.inPlacesAndCells(state, deepest + 1);
    })
    .find((witness) => !comparison.mayEnclose(witness));
}

/** Compares the recorded items with the new state. The choice of state is not questioned if the author has deleted a `@hold`. */
function reasonsInState(translation: Translation, move: Move): string[] {
  const { old, stem, states, agreement, rival } = move;
  const { names, witnesses } = translation;
  const { grammar, examples } = witnesses.analysis;
  const changes = changesIn(names, old.record, witnesses.for(stem));
  if (!old.record.items.length || old.isReleased) return changes;

  const comparison = new Comparison(translation, old.record);
  const itemOf = (state: State): string => quote(tellingItems(grammar, state).leading[0] ?? stem.top.name);
  const recorded = old.record.items[comparison.indexOfWorst(witnesses.for(stem))];
  const writtenFor = `The message was written for ${quote(printItem(recorded))}`;
  const shown = `${writtenFor}, and is now shown`;
  if (rival !== undefined || agreement < AGREEMENT.sameRule) {
    const [own, other] = [states[0], rival ?? states[0]].map(itemOf);
    return [`${shown} for ${own}.${other === own ? "" : ` It may be about ${other}.`}`, ...changes];
  }
  if (changes.length) return changes;

  const [added] = comparison.newItemsIn(witnesses.for(stem));
  if (added) return [`${shown} in ${grammar.names[added.rule]} too.`];
  const other = move.newcomer ?? textOfOtherRule(translation, comparison, move)?.stem;
  return other ? [`${shown} after ${quote(spellSentence(grammar, examples, other))} too.`] : [];
}

/** Returns one sentence for each reason why the author should review the entry of a moved or changed sentence. */
export function reasonsToReview(translation: Translation, move: Move): string[] {
  const { names, witnesses } = translation;
  const { old, states, place, leftPlace } = move;
  const isUnchanged = isCurrent(witnesses.analysis, names.recordNow(old.record), states);
  // The old rule may have been renamed, and its name given to a new rule.
  const inPlace = leftPlace
    ? [`Its old sentence now fails in ${leftPlace}, so it has been replaced with one that fails in ${place}.`]
    : [];
  return [...inPlace, ...(isUnchanged ? [] : reasonsInState(translation, move))];
}

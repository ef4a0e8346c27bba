// Finds the destination of each old sentence: the error state of the new grammar that its message was written for.
//
// There are two ways to find one. "By tokens" translates the sentence's tokens and runs them through the new grammar.
// "By items" searches all error states for the items that the sentence's `##` comments have recorded. The state that
// the tokens reach is taken if it agrees with the recorded items. Otherwise the items decide, but only if one state
// clearly fits them best, because a message on the wrong state is worse than no message.

import { printSentence } from "../../core/automaton/grammar.js";
import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State } from "../../core/automaton/tables.js";
import { groupBy, preferring } from "../../core/text/groups.js";
import type { ErrorState } from "../error-states/enumerate.js";
import { isEditedByHand } from "./edited-by-hand.js";
import { AGREEMENT } from "./item-comparison.js";
import type { Agreement } from "./item-comparison.js";
import { isEveryOldContinuationLost } from "./next-token-changes.js";
import { hasRecordedItems, isGeneral } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { bestScoring, isPerfect, sequenceSimilarity } from "./similarity.js";
import { StateComparison } from "./state-comparison.js";

/**
 * The least similarity that a destination needs. A state that only the items support needs more than one that the
 * tokens reach.
 */
const MIN_SIMILARITY = { byTokens: 0.25, byItems: 0.7 };
/** Two states are tied if their items, or their shortest sentences, differ in similarity by no more than this. */
const TIE_MARGIN = { items: 0.06, sentences: 0.08 };

export interface Destination {
  /** Valid tokens of the new grammar that lead to the destination. A bad token after them makes an error sentence. */
  readonly stem: Sentence;
  /** The error state. There are several only where the grammar is ambiguous. */
  readonly states: readonly State[];
  /** How similar the state is to the recorded state, from 0 to 1. */
  readonly similarity: number;
  /** Whether the state is in the recorded rule. */
  readonly agreement: Agreement;
  readonly foundBy: "tokens" | "items";
  /** Another state that the message may be about. The author must then review the entry. */
  readonly alternative?: State;
  /**
   * The valid tokens of another entry's sentence, if they now lead here although that entry does not move here. Such a
   * text will get this sentence's message, so the author must review the entry.
   */
  readonly strayStem?: Sentence;
}

/** Tells the author why a sentence cannot be carried over. */
export type NotCarriedReason = string;

/** What the first pass finds out about one sentence, without regard to the other sentences. */
interface FirstPass {
  readonly comparison: StateComparison;
  /** Where the translated tokens lead. It is missing if they have no translation or are no longer valid. */
  readonly byTokens?: Destination;
  /** The states that have the recorded items unchanged. They are not looked for if `byTokens` is certain at once. */
  readonly exactMatches: readonly ErrorState[];
  /** Whether `byTokens` is the destination, so that no search by items is needed. */
  readonly isCertain: boolean;
}

/** Returns the destination of each sentence, or the reason why it has none. */
export function findDestinations(
  translator: SentenceTranslator,
  sentences: readonly OldSentence[],
): Map<OldSentence, Destination | NotCarriedReason> {
  const firstPasses = new Map(sentences.map((old) => [old, firstPassOf(translator, old)]));
  const isFreeFor = freeStateTest(firstPasses);
  const destinations = new Map(
    [...firstPasses].map(([old, firstPass]) => [
      old,
      chooseDestination(translator, old, firstPass, isFreeFor),
    ]),
  );
  return withStrayStems(destinations, firstPasses);
}

/** Whether `stem` has the very top rule and valid tokens that the file has for the sentence. */
export function isStemAsWritten({ nameMap }: SentenceTranslator, old: OldSentence, stem: Sentence): boolean {
  const writtenTokens = old.validTokens.map((name) => nameMap.grammar.findToken(name));
  return stem.top.name === old.top && `${stem.tokens}` === `${writtenTokens}`;
}

const haveSameStates = (a: Destination, b: Destination): boolean => `${a.states}` === `${b.states}`;

/** Follows the sentence's tokens, and decides whether the state that they reach is certainly the destination. */
function firstPassOf(translator: SentenceTranslator, old: OldSentence): FirstPass {
  const { nameMap, witnesses } = translator;
  const comparison = new StateComparison(translator, old.recorded);
  const byTokens = findByTokens(translator, old, comparison);
  if (byTokens) {
    const isChosenByAuthor = old.isHoldDeleted || isEditedByHand(witnesses.analysis, old);
    const isUnchanged = isPerfect(byTokens.similarity) || comparison.isUnchangedIn(byTokens.states);
    if (isChosenByAuthor || isUnchanged || isInlinedIntoPlace(translator, old, byTokens))
      return { comparison, byTokens, exactMatches: [], isCertain: true };
  }

  const exactMatches = hasRecordedItems(old)
    ? witnesses.survey.states.filter(({ state }) => comparison.isUnchangedIn([state]))
    : [];
  if (!byTokens || exactMatches.length) return { comparison, byTokens, exactMatches, isCertain: false };

  // No state has the old items, so the rule itself has changed.
  const witness = witnesses.for(byTokens.stem);
  // If a new keyword now stands before everything that could come, the tokens stop one token short of their state.
  const stopsShort = isEveryOldContinuationLost(nameMap, old.recorded, witness);
  const isCertain =
    byTokens.agreement === AGREEMENT.sameRule &&
    !stopsShort &&
    comparison.canContinueAsBefore(witness) &&
    isPlausible(translator, old, byTokens);
  return { comparison, byTokens, exactMatches, isCertain };
}

/**
 * Tries the tokens with and without the top rule's new prefix, because the author may have added the prefix by hand.
 */
function findByTokens(
  translator: SentenceTranslator,
  old: OldSentence,
  comparison: StateComparison,
): Destination | undefined {
  const similarityTo = translator.similarity.scorerFor(old.recorded);
  const found = [true, false].flatMap((withPrefix): Destination | [] => {
    const stem = translator.translateStem(old, withPrefix);
    const states = translator.statesAfter(stem);
    if (!stem || !states.length) return [];
    const agreement = comparison.agreementWith(translator.witnesses.for(stem));
    return { stem, states, similarity: similarityTo(states), agreement, foundBy: "tokens" };
  });
  return found.find(({ similarity }) => isPerfect(similarity)) ?? found[0];
}

/** Whether the rule named by the sentence's `@in` now has its own copy of a rule that other places still share. */
function isInlinedIntoPlace(
  { nameMap, similarity }: SentenceTranslator,
  { place }: OldSentence,
  byTokens: Destination,
): boolean {
  if (!place || byTokens.agreement !== AGREEMENT.sameContinuation) return false;
  const items = byTokens.states.flatMap((state) => similarity.itemsOf(state));
  return items.some(({ rule }) => rule === nameMap.newNameOf(place));
}

/** Whether the state that the tokens reach is good enough to be used when the items suggest nothing better. */
function isPlausible(translator: SentenceTranslator, old: OldSentence, byTokens: Destination): boolean {
  if (byTokens.agreement === AGREEMENT.otherRule) return false;
  return byTokens.similarity >= MIN_SIMILARITY.byTokens || isStemAsWritten(translator, old, byTokens.stem);
}

/**
 * Searches for the one error state that fits the recorded items best. It narrows the candidates by their agreement,
 * then by the similarity of their items, and last by how much their shortest sentences resemble the old sentence.
 */
function findByItems(
  translator: SentenceTranslator,
  old: OldSentence,
  { comparison, exactMatches }: FirstPass,
): Destination | NotCarriedReason {
  const { nameMap, witnesses } = translator;
  if (!hasRecordedItems(old)) return "It has no ## comments that say what it was about.";
  const scorer = translator.similarity.scorerFor(old.recorded);
  const similarityOf = ({ state }: ErrorState): number => scorer([state]);
  const agreementOf = ({ sentence }: ErrorState): Agreement =>
    comparison.agreementWith(witnesses.for(stemOf(sentence)));

  const candidates = exactMatches.length
    ? exactMatches
    : witnesses.survey.states.filter((candidate) => similarityOf(candidate) >= MIN_SIMILARITY.byItems);
  const agreeing = bestScoring(candidates, agreementOf)
    .filter(({ score }) => score > AGREEMENT.otherRule)
    .map(({ value }) => value);
  const leastChanged = preferring(agreeing, ({ state }) => comparison.isUnchangedAfterFirstPart([state]));
  const mostSimilar = bestScoring(leastChanged, similarityOf, TIE_MARGIN.items).map(({ value }) => value);
  if (!mostSimilar.length) return "No error state is like the one that it had.";

  const oldNames = [old.top, ...old.validTokens].map((name) => nameMap.newNameOf(name));
  const sentenceSimilarityOf = ({ sentence }: ErrorState): number => {
    const newNames = [
      sentence.top.name,
      ...stemOf(sentence).tokens.map((token) => nameMap.grammar.names[token]),
    ];
    return sequenceSimilarity(oldNames, newNames, (a, b) => nameMap.nameSimilarity(a, b));
  };
  const [best, tied] = bestScoring(mostSimilar, sentenceSimilarityOf, TIE_MARGIN.sentences).map(
    ({ value }) => value,
  );
  if (tied) {
    const [one, other] = [best, tied].map(({ sentence }) => printSentence(nameMap.grammar, sentence));
    return `Two error states fit equally: \`${one}\` and \`${other}\`.`;
  }
  const stem = stemOf(best.sentence);
  const states = translator.statesAfter(stem);
  return { stem, states, similarity: similarityOf(best), agreement: agreementOf(best), foundBy: "items" };
}

/** Says whether a sentence may move to a destination, which it may not if another sentence certainly belongs there. */
type FreeStateTest = (old: OldSentence, destination: Destination) => boolean;

function freeStateTest(firstPasses: ReadonlyMap<OldSentence, FirstPass>): FreeStateTest {
  const occupants = [...firstPasses].flatMap(([occupant, { isCertain, byTokens }]) =>
    isCertain && isGeneral(occupant) ? { occupant, at: byTokens! } : [],
  );
  const occupantsByStates = groupBy(occupants, ({ at }) => `${at.states}`);
  const rulesOf = ({ recorded }: OldSentence): string => `${recorded.items.map(({ rule }) => rule)}`;
  return (old, { states }) =>
    (occupantsByStates.get(`${states}`) ?? []).every(({ occupant, at }) => {
      // An entry without a message gives way if its state has changed, or if an earlier update has marked `old`. That
      // update may have added the entry for the very state that `old` had lost.
      const givesWay = !occupant.hasMessage && (old.earlierMark || !isPerfect(at.similarity));
      // A sentence with `@only` or `@in` can share a state with a general sentence that was recorded for the same
      // rules.
      return givesWay || (!isGeneral(old) && rulesOf(occupant) === rulesOf(old));
    });
}

/** Chooses between the state that the tokens reach and the state that the items suggest. */
function chooseDestination(
  translator: SentenceTranslator,
  old: OldSentence,
  firstPass: FirstPass,
  isFreeFor: FreeStateTest,
): Destination | NotCarriedReason {
  const { byTokens, exactMatches, comparison, isCertain } = firstPass;
  if (isCertain) return byTokens!;
  const byItems = findByItems(translator, old, firstPass);
  if (!byTokens || !isPlausible(translator, old, byTokens)) {
    if (typeof byItems === "string" || isFreeFor(old, byItems)) return byItems;
    return "The error state most like its own has another entry.";
  }
  if (typeof byItems === "string" || haveSameStates(byItems, byTokens)) return byTokens;

  // The two ways lead to different states, and both states are plausible.
  if (isFreeFor(old, byItems)) {
    if (exactMatches.length) return byItems;
    const areItemsBetter =
      byItems.agreement === byTokens.agreement
        ? byItems.similarity > byTokens.similarity + TIE_MARGIN.items
        : byItems.agreement > byTokens.agreement;
    // If two rules have the same parts, a swap of their keywords looks the same as a swap of their names.
    const mayBeSwapped = byTokens.agreement === AGREEMENT.sameContinuation;
    if (areItemsBetter) return mayBeSwapped ? { ...byItems, alternative: byTokens.states[0] } : byItems;
  }
  const continuesAsBefore = ({ stem }: Destination): boolean =>
    comparison.canContinueAsBefore(translator.witnesses.for(stem));
  const areItemsAsGood =
    byItems.agreement >= byTokens.agreement &&
    byItems.similarity >= byTokens.similarity - TIE_MARGIN.items &&
    continuesAsBefore(byItems) &&
    !continuesAsBefore(byTokens);
  return areItemsAsGood || exactMatches.length ? { ...byTokens, alternative: byItems.states[0] } : byTokens;
}

/**
 * Sets `strayStem` in the destinations. When a sentence moves away from the state that its tokens reach, or is not
 * carried over, texts like those tokens still reach that state. They then get the message of whichever entry has the
 * state.
 */
function withStrayStems(
  destinations: ReadonlyMap<OldSentence, Destination | NotCarriedReason>,
  firstPasses: ReadonlyMap<OldSentence, FirstPass>,
): Map<OldSentence, Destination | NotCarriedReason> {
  const leftBehind = [...firstPasses].flatMap(([old, { byTokens }]) =>
    byTokens && byTokens !== destinations.get(old) && isGeneral(old) ? { entry: old.entry, byTokens } : [],
  );
  return new Map(
    [...destinations].map(([old, destination]) => {
      if (
        typeof destination === "string" ||
        destination.foundBy === "items" ||
        isPerfect(destination.similarity)
      )
        return [old, destination];
      const stray = leftBehind.find(
        ({ entry, byTokens }) => entry !== old.entry && haveSameStates(byTokens, destination),
      );
      return [old, { ...destination, strayStem: stray?.byTokens.stem }];
    }),
  );
}

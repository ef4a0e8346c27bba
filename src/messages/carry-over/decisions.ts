// Decides what becomes of every sentence of a file in the carry-over. Each sentence first gets its own destination. The
// later steps look at all sentences together, because a change can split and merge error states, and no text must get
// a message that was written for another state.

import type { Sentence } from "../../core/automaton/sentence.js";
import { messageOf } from "../file/file.js";
import { carrySentence, isCarried, isRewritten } from "./carried-sentence.js";
import type { CarriedSentence, CarryResult } from "./carried-sentence.js";
import { resolveCompetingSentences } from "./competing-sentences.js";
import { findDestinations } from "./destination.js";
import { AGREEMENT } from "./item-comparison.js";
import { hasRecordedItems, isGeneral } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import { hasTextsOfOtherStates } from "./partly-merged-states.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { isPerfect } from "./similarity.js";
import { SplitStateFinder } from "./split-states.js";
import { StateComparison } from "./state-comparison.js";

/** What becomes of one old sentence. */
export interface SentenceDecision {
  readonly old: OldSentence;
  readonly result: CarryResult;
  /** If the old state has split into several states, one more sentence for each of the other states. */
  readonly copies: readonly CarriedSentence[];
}

type ResultsBySentence = Map<OldSentence, CarryResult>;
type CopiesBySentence = Map<OldSentence, CarriedSentence[]>;

/**
 * Returns a decision for each sentence. `hasGrammarChanged` is false if every carried sentence that has comments keeps
 * its line and matches its recorded items perfectly.
 */
export function decideSentences(
  translator: SentenceTranslator,
  sentences: readonly OldSentence[],
): { decisions: SentenceDecision[]; hasGrammarChanged: boolean } {
  const results: ResultsBySentence = new Map();
  for (const [old, destination] of findDestinations(translator, sentences))
    results.set(
      old,
      typeof destination === "string" ? destination : carrySentence(translator, old, destination),
    );

  const showsChange = (carried: CarriedSentence): boolean =>
    hasRecordedItems(carried.old) && (!isPerfect(carried.similarity) || isRewritten(translator, carried));
  const hasGrammarChanged = allCarried(results).some(showsChange);
  const copies: CopiesBySentence = hasGrammarChanged ? copiesForSplitStates(translator, results) : new Map();
  if (hasGrammarChanged) {
    giveWayToPlacedSentences(results, copies);
    resolveCompetingSentences(translator, results);
    holdPartlyMergedStates(translator, results);
  }

  // If copies of two sentences want the same slot, neither copy is added.
  const slotsOfCopies = [...copies.values()].flat().flatMap((copy) => copy.slots);
  const isUncontested = (copy: CarriedSentence): boolean =>
    copy.slots.every((slot) => slotsOfCopies.indexOf(slot) === slotsOfCopies.lastIndexOf(slot));
  const decisions = [...results].map(([old, result]) => ({
    old,
    result,
    copies: isCarried(result) && !result.withdrawn ? (copies.get(old) ?? []).filter(isUncontested) : [],
  }));
  return { decisions, hasGrammarChanged };
}

const allCarried = (results: ResultsBySentence): CarriedSentence[] => [...results.values()].filter(isCarried);

const carriedWithMessage = (results: ResultsBySentence): CarriedSentence[] =>
  allCarried(results).filter(({ old }) => old.hasMessage);

/** Makes a copy of each sentence for every further state that its old state has become. */
function copiesForSplitStates(translator: SentenceTranslator, results: ResultsBySentence): CopiesBySentence {
  const takenStates = new Set(allCarried(results).flatMap(({ old, states }) => (old.isOnly ? [] : states)));
  const finder = new SplitStateFinder(translator, [...results.keys()], takenStates);
  const splitByInlining = finder.splitByInlining();
  const splitOtherwise = (carried: CarriedSentence): Sentence[] =>
    isPerfect(carried.similarity)
      ? []
      : [...finder.statesWithSameAdditions(carried), ...finder.statesWithOnlyOldItems(carried)];

  const copiesOf = (carried: CarriedSentence): CarriedSentence[] => {
    const stems = splitByInlining.get(carried.old) ?? splitOtherwise(carried);
    const comparison = new StateComparison(translator, carried.old.recorded);
    return stems
      .filter((stem) => comparison.agreementWith(translator.witnesses.for(stem)) === AGREEMENT.sameRule)
      .map((stem) => carrySentence(translator, carried.old, { ...carried, stem }))
      .filter(isCarried);
  };
  return new Map(carriedWithMessage(results).map((carried) => [carried.old, copiesOf(carried)]));
}

/**
 * After inlining, a sentence that had `@in` gets the state of its own place. A sentence without `@in` may have gone to
 * that same state. It is then replaced with its first copy, which is in another state.
 */
function giveWayToPlacedSentences(results: ResultsBySentence, copies: CopiesBySentence): void {
  const placedSlots = carriedWithMessage(results).flatMap(({ old, slots }) => (old.place ? slots : []));
  for (const { old, slots } of carriedWithMessage(results)) {
    const ownCopies = copies.get(old)!;
    if (!old.place && placedSlots.includes(slots[0]) && ownCopies.length)
      results.set(old, ownCopies.shift()!);
  }
}

/** Puts a sentence on hold if its new state also has texts that used to get a different message. */
function holdPartlyMergedStates(translator: SentenceTranslator, results: ResultsBySentence): void {
  const general = carriedWithMessage(results).filter(({ old }) => isGeneral(old));
  const inChangedStates = general.filter(
    ({ withdrawn, place, similarity }) => !withdrawn && !place && !isPerfect(similarity),
  );
  for (const carried of inChangedStates) {
    const withOtherMessage = general.filter(
      ({ old }) => messageOf(old.entry) !== messageOf(carried.old.entry),
    );
    if (hasTextsOfOtherStates(translator, carried, withOtherMessage))
      results.set(carried.old, { ...carried, withdrawn: "held" });
  }
}

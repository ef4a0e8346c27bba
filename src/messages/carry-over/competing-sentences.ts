// Decides which message stays when the carry-over has brought several sentences to one slot, as happens when a change
// merges error states. A slot is what a message is for: an error state, perhaps with a bad token and a place. A slot
// can have only one message.

import { messageOf } from "../file/file.js";
import { isCarried, isRewritten, placeAfter } from "./carried-sentence.js";
import type { CarriedSentence, CarryResult } from "./carried-sentence.js";
import { AGREEMENT } from "./item-comparison.js";
import { hasRecordedItems } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { isPerfect } from "./similarity.js";

const LOST_TO_OTHER_ENTRY = "Another entry fits the same error state.";

/**
 * Gives each sentence an `@in` for the rule that it was written for. For example, `if` and `while` may each have had a
 * state before their `)`, and may now share a rule for the condition. Returns undefined if places cannot separate them.
 */
function separateByPlace(
  translator: SentenceTranslator,
  competitors: readonly CarriedSentence[],
): CarriedSentence[] | undefined {
  const placeOf = ({ stem }: CarriedSentence): string => placeAfter(translator, stem);
  const canUseRecordedRuleAsPlace = (sentence: CarriedSentence): boolean =>
    !sentence.place &&
    translator.nameMap
      .renameState(sentence.old.recorded)
      .items.some(({ rule }) => rule === placeOf(sentence));
  if (!competitors.every(canUseRecordedRuleAsPlace)) return undefined;
  const arePlacesDistinct = new Set(competitors.map(placeOf)).size === competitors.length;
  return arePlacesDistinct
    ? competitors.map((sentence) => ({ ...sentence, place: placeOf(sentence) }))
    : undefined;
}

/** Returns the sentence that clearly has the best right to the slot, among those whose own tokens lead there. */
function clearWinner(
  translator: SentenceTranslator,
  byTokens: readonly CarriedSentence[],
): CarriedSentence | undefined {
  if (byTokens.length === 1) return byTokens[0];
  // If only one sentence fits perfectly as it stands, that sentence was written for the new grammar.
  const unchanged = byTokens.filter((sentence) => !isRewritten(translator, sentence));
  return unchanged.length === 1 && isPerfect(unchanged[0].similarity) ? unchanged[0] : undefined;
}

/** Returns what becomes of each of the sentences that have reached one slot, in the same order. */
function resolveSlot(translator: SentenceTranslator, competitors: readonly CarriedSentence[]): CarryResult[] {
  const [first] = competitors;
  // One entry needs only one sentence for the slot. A line with several last tokens has other slots too, so it stays.
  if (competitors.every(({ old }) => old.entry === first.old.entry))
    return competitors.map((sentence) =>
      sentence === first || sentence.lastTokens.length > 1
        ? sentence
        : { ...sentence, withdrawn: "redundant" },
    );
  if (competitors.every(({ old }) => messageOf(old.entry) === messageOf(first.old.entry)))
    return [...competitors];

  // The sentences that are in their recorded rule beat the others, if at least one of them has strong evidence.
  const inSameRule = competitors.filter(({ agreement }) => agreement === AGREEMENT.sameRule);
  const hasStrongEvidence = ({ similarity, foundBy }: CarriedSentence): boolean =>
    isPerfect(similarity) || foundBy === "items";
  if (inSameRule.length < competitors.length && inSameRule.some(hasStrongEvidence)) {
    const resolved = inSameRule.length > 1 ? resolveSlot(translator, inSameRule) : inSameRule;
    return competitors.map((sentence) => resolved[inSameRule.indexOf(sentence)] ?? LOST_TO_OTHER_ENTRY);
  }

  const byTokens = competitors.filter(({ foundBy }) => foundBy === "tokens");
  const separated = byTokens.length === competitors.length && separateByPlace(translator, competitors);
  if (separated) return separated;

  // Without a clear winner, the sentences whose tokens lead here are put on hold, and the author chooses.
  const winner = clearWinner(translator, byTokens);
  return competitors.map((sentence) => {
    if (sentence === winner) return sentence;
    return !winner && byTokens.includes(sentence) ? { ...sentence, withdrawn: "held" } : LOST_TO_OTHER_ENTRY;
  });
}

/**
 * Changes `results` so that no slot has two messages. Sentences without comments, or marked as duplicates, are left
 * alone.
 */
export function resolveCompetingSentences(
  translator: SentenceTranslator,
  results: Map<OldSentence, CarryResult>,
): void {
  const sentencesBySlot = new Map<string, OldSentence[]>();
  for (const [old, result] of results) {
    if (!isCarried(result) || !old.hasMessage || !hasRecordedItems(old) || old.earlierMark === "duplicate")
      continue;
    for (const slot of result.slots) sentencesBySlot.set(slot, [...(sentencesBySlot.get(slot) ?? []), old]);
  }
  for (const sentences of sentencesBySlot.values()) {
    // A sentence with several slots may already have lost one of the others.
    const competitors = sentences.map((old) => results.get(old)!).filter(isCarried);
    if (competitors.length > 1)
      resolveSlot(translator, competitors).forEach((result, i) => results.set(competitors[i].old, result));
  }
}

// Decides whether an error state has a message for every input. It has if there is a general message for the state, or
// a message with `@in` for each of its places. A place is a node that can enclose the state.

import type { State } from "../../core/automaton/tables.js";
import { readSlot, slotOf } from "../../runtime/diagnose/compiled.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import type { Place, Survey } from "../error-states/enumerate.js";
import type { Analysis, SlotClaim } from "./analysis.js";

/**
 * Returns the places of a state that have no `@in` sentence. Only sentences that pass `counts` are considered. Returns
 * undefined if no place has such a sentence, which usually saves the search for the state's places.
 */
export function placesWithoutSentence(
  { owners, placed }: Analysis,
  survey: Survey,
  state: State,
  counts: (claim: SlotClaim) => boolean = () => true,
): Place[] | undefined {
  if (!placed.has(state)) return undefined;
  const places = survey.placesOf(state);
  const missing = places.filter(({ rule }) => {
    const owner = owners.get(slotOf(state, undefined, rule));
    return !owner || !counts(owner);
  });
  return missing.length < places.length ? missing : undefined;
}

/** Whether every input that reaches the state gets a written message. Placeholders do not count. */
export function isCovered(analysis: Analysis, survey: Survey, state: State): boolean {
  const general = analysis.owners.get(slotOf(state));
  return (
    general?.written || placesWithoutSentence(analysis, survey, state, ({ written }) => written)?.length === 0
  );
}

/**
 * Whether `slot` is the key of a whole state that needs no general sentence, because each of its places has a sentence.
 */
export function hasEveryPlace(analysis: Analysis, slot: string, survey?: Survey): boolean {
  const { state, token, place } = readSlot(slot);
  if (token !== undefined || place || !analysis.placed.has(state)) return false;
  return placesWithoutSentence(analysis, survey ?? wholeSurvey(analysis.automaton), state)?.length === 0;
}

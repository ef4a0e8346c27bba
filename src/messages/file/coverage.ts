// Whether an error state has a message for every input: a general one, or one for each of its places.

import type { State } from "../../core/automaton/tables.js";
import { readSlot, slotOf } from "../../runtime/diagnose/compiled.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import type { Place, Survey } from "../error-states/enumerate.js";
import type { Analysis, Claim } from "./analysis.js";

/** The places of a state that have no `@in` sentence that `counts`. Undefined if none has one, which takes no search. */
export function placesLeft(
  { owners, placed }: Analysis,
  survey: Survey,
  state: State,
  counts: (claim: Claim) => boolean = () => true,
): Place[] | undefined {
  if (!placed.has(state)) return undefined;
  const places = survey.placesOf(state);
  const left = places.filter(({ rule }) => {
    const owner = owners.get(slotOf(state, undefined, rule));
    return !owner || !counts(owner);
  });
  return left.length < places.length ? left : undefined;
}

export function isCovered(analysis: Analysis, survey: Survey, state: State): boolean {
  const general = analysis.owners.get(slotOf(state));
  return general?.written || placesLeft(analysis, survey, state, ({ written }) => written)?.length === 0;
}

/** Whether `slot` is a whole state's, and each place of that state has a sentence, so that it needs none. */
export function hasEveryPlace(analysis: Analysis, slot: string, survey?: Survey): boolean {
  const { state, token, place } = readSlot(slot);
  if (token !== undefined || place || !analysis.placed.has(state)) return false;
  return placesLeft(analysis, survey ?? wholeSurvey(analysis.automaton), state)?.length === 0;
}

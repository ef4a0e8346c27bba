// Finds the error state that an old sentence was written for. The state that its tokens lead to is taken if it agrees
// with the recorded items. Otherwise the items decide, but only where one state fits them clearly best.

import { printSentence } from "../../core/automaton/grammar.js";
import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State } from "../../core/automaton/tables.js";
import type { ErrorState } from "../error-states/enumerate.js";
import { groupBy, preferring } from "../../core/text/groups.js";
import { Comparison } from "./state-comparison.js";
import { AGREEMENT } from "./item-comparison.js";
import type { Agreement } from "./item-comparison.js";
import { isNothingLeft } from "./next-token-changes.js";
import { isEditedByHand } from "./edited-by-hand.js";
import { bestOf, commonShare, isSame } from "./similarity.js";
import type { OldSentence } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

/** Rewritten tokens are believed unless their state is less alike than this. Items alone must do better. */
const LEAST_FIT = { ofTokens: 0.25, ofItems: 0.7 };
/** States within this of the best fit equally, and so do sentences within the other. */
const MARGIN = { ofItems: 0.06, ofSentences: 0.08 };

export interface Destination {
  /** The valid tokens. */
  readonly stem: Sentence;
  readonly states: readonly State[];
  readonly fit: number;
  readonly agreement: Agreement;
  readonly foundBy: "tokens" | "items";
  /** Another state that the record may be about. The author must then review the entry. */
  readonly rival?: State;
  /** The valid tokens of another entry's sentence, which now lead here too, although that entry does not move here. */
  readonly newcomer?: Sentence;
}

/** Why there is none. */
export type Failure = string;

/** With the prefix and without, since an author may have mended some sentences by hand. */
function byTokens(
  translation: Translation,
  old: OldSentence,
  comparison: Comparison,
): Destination | undefined {
  const fitOf = translation.likeness.to(old.record);
  const found = [true, false].flatMap((hasPrefix): Destination | [] => {
    const stem = translation.stemOf(old, hasPrefix);
    const states = translation.statesOf(stem);
    if (!stem || !states.length) return [];
    const agreement = comparison.with(translation.witnesses.for(stem));
    return { stem, states, fit: fitOf(states), agreement, foundBy: "tokens" };
  });
  return found.find(({ fit }) => isSame(fit)) ?? found[0];
}

/** If some states have the `exact` items, the choice is among those. */
function byItems(
  translation: Translation,
  old: OldSentence,
  comparison: Comparison,
  exact: readonly ErrorState[],
): Destination | Failure {
  const { names, likeness, witnesses } = translation;
  if (!old.record.items.length) return "It has no ## comments that say what it was about.";
  const fitOf = likeness.to(old.record);
  const agreementOf = ({ sentence }: ErrorState): Agreement =>
    comparison.with(witnesses.for(stemOf(sentence)));
  const likely = exact.length
    ? exact
    : witnesses.survey.states.filter(({ state }) => fitOf([state]) >= LEAST_FIT.ofItems);
  const agreeing = bestOf(likely, agreementOf).flatMap(({ value, score }) =>
    score > AGREEMENT.otherRule ? value : [],
  );
  const closest = preferring(agreeing, ({ state }) => comparison.areInAfterNewStart([state]));
  const alike = bestOf(closest, ({ state }) => fitOf([state]), MARGIN.ofItems);
  if (!alike.length) return "No error state is like the one that it had.";

  const words = [old.top, ...old.stem].map((name) => names.now(name));
  const shareOf = ({ sentence }: ErrorState): number => {
    const own = [sentence.top.name, ...stemOf(sentence).tokens.map((token) => names.grammar.names[token])];
    return commonShare(words, own, (a, b) => names.likeness(a, b));
  };
  const [best, rival] = bestOf(alike, ({ value }) => shareOf(value), MARGIN.ofSentences).map(
    ({ value }) => value,
  );
  if (rival) {
    const [one, other] = [best, rival].map(({ value }) => printSentence(names.grammar, value.sentence));
    return `Two error states fit equally: \`${one}\` and \`${other}\`.`;
  }
  const stem = stemOf(best.value.sentence);
  const agreement = agreementOf(best.value);
  return { stem, states: translation.statesOf(stem), fit: best.score, agreement, foundBy: "items" };
}

export function isAsWritten(
  { names: { grammar } }: Translation,
  old: OldSentence,
  { top, tokens }: Sentence,
): boolean {
  return top.name === old.top && `${tokens}` === `${old.stem.map((name) => grammar.findToken(name))}`;
}

/** The state that the tokens of a sentence lead to, and how far it can be trusted. */
interface OwnState {
  readonly comparison: Comparison;
  readonly own?: Destination;
  /** The states that have the recorded items unchanged, if the sentence's own state does not. */
  readonly exact: readonly ErrorState[];
  /** Whether the own state is the destination, so that no other needs to be looked for. */
  readonly isSure: boolean;
}

/** Whether the place of an `@in` now has its own copy of a rule that other places still share. */
function isInlinedIntoPlace(
  { names, likeness }: Translation,
  { place }: OldSentence,
  own: Destination,
): boolean {
  const items = own.states.flatMap((state) => likeness.itemsOf(state));
  return (
    !!place && own.agreement === AGREEMENT.sameText && items.some(({ rule }) => rule === names.now(place))
  );
}

function ownStateOf(translation: Translation, old: OldSentence): OwnState {
  const { names, witnesses } = translation;
  const comparison = new Comparison(translation, old.record);
  const own = byTokens(translation, old, comparison);
  const isChosen = own && (old.isReleased || isEditedByHand(witnesses.analysis, old));
  if (
    own &&
    (isChosen || isInlinedIntoPlace(translation, old, own) || isSame(own.fit) || comparison.areIn(own.states))
  )
    return { comparison, own, exact: [], isSure: true };

  const exact = old.record.items.length
    ? witnesses.survey.states.filter(({ state }) => comparison.areIn([state]))
    : [];
  if (!own || exact.length) return { comparison, own, exact, isSure: false };
  const witness = witnesses.for(own.stem);
  // After a new keyword in front of all that could come, the tokens stop one short of their state.
  const stopsShort = isNothingLeft(names, old.record, witness);
  const isSure = own.agreement === AGREEMENT.sameRule && !stopsShort && comparison.goesOn(witness);
  return { comparison, own, exact, isSure: isSure && isBelieved(translation, old, own) };
}

function isBelieved(translation: Translation, old: OldSentence, own: Destination): boolean {
  if (own.agreement === AGREEMENT.otherRule) return false;
  return own.fit >= LEAST_FIT.ofTokens || isAsWritten(translation, old, own.stem);
}

/** Returns a function that says whether no other entry is sure to have the states of a destination. */
function vacancyTest(
  ownStates: ReadonlyMap<OldSentence, OwnState>,
): (old: OldSentence, to: Destination) => boolean {
  const settled = [...ownStates].filter(([old, { isSure }]) => isSure && !old.only && !old.place);
  const byStates = groupBy(settled, ([, { own }]) => `${own!.states}`);
  const rulesOf = ({ record }: OldSentence): string => `${record.items.map(({ rule }) => rule)}`;
  return (old, { states }) =>
    (byStates.get(`${states}`) ?? []).every(([other, { own }]) => {
      // A placeholder keeps a state that has not changed, unless an update has added it since `old` went stale.
      if (!other.written && (old.mark || !isSame(own!.fit))) return true;
      return (old.only || old.place) && rulesOf(other) === rulesOf(old);
    });
}

/** A sentence that is moved or put on hold leaves its texts behind. They get the message of whichever entry has their new state. */
function withNewcomers(
  destinations: ReadonlyMap<OldSentence, Destination | Failure>,
  ownStates: ReadonlyMap<OldSentence, OwnState>,
): Map<OldSentence, Destination | Failure> {
  const left = [...ownStates].flatMap(([old, { own }]) =>
    own && own !== destinations.get(old) && !old.only && !old.place ? { old, own } : [],
  );
  return new Map(
    [...destinations].map(([old, to]) => {
      if (typeof to === "string" || to.foundBy === "items" || isSame(to.fit)) return [old, to];
      const other = left.find(
        (each) => each.old.entry !== old.entry && `${each.own.states}` === `${to.states}`,
      );
      return [old, { ...to, newcomer: other?.own.stem }];
    }),
  );
}

export function destinationsOf(
  translation: Translation,
  sentences: readonly OldSentence[],
): Map<OldSentence, Destination | Failure> {
  const ownStates = new Map(sentences.map((old) => [old, ownStateOf(translation, old)]));
  const isFree = vacancyTest(ownStates);

  const destinationOf = (old: OldSentence, ownState: OwnState): Destination | Failure => {
    const { own, exact, comparison, isSure } = ownState;
    if (isSure) return own!;
    const other = byItems(translation, old, comparison, exact);
    const found = typeof other !== "string" && isFree(old, other) ? other : undefined;
    if (!own || !isBelieved(translation, old, own))
      return (
        found ?? (typeof other === "string" ? other : "The error state most like its own has another entry.")
      );
    if (typeof other === "string" || `${other.states}` === `${own.states}`) return own;
    if (found && exact.length) return found;

    const goesOn = ({ stem }: Destination): boolean => comparison.goesOn(translation.witnesses.for(stem));
    const lead = other.agreement - own.agreement || +(other.fit > own.fit + MARGIN.ofItems);
    // Two rules with the same parts may have swapped their keywords or their names.
    if (found && lead > 0)
      return own.agreement === AGREEMENT.sameText ? { ...found, rival: own.states[0] } : found;
    const isClose =
      other.agreement >= own.agreement &&
      other.fit >= own.fit - MARGIN.ofItems &&
      goesOn(other) &&
      !goesOn(own);
    return isClose || exact.length ? { ...own, rival: other.states[0] } : own;
  };
  const destinations = new Map([...ownStates].map(([old, ownState]) => [old, destinationOf(old, ownState)]));
  return withNewcomers(destinations, ownStates);
}

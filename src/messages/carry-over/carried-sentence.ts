// Writes a sentence for its destination, and settles which keeps a state that several have reached.

import { printSentence } from "../../core/automaton/grammar.js";
import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State, Token } from "../../core/automaton/tables.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { scopeOf, spotOf } from "../file/analysis.js";
import { messageOf } from "../file/file.js";
import type { Line } from "../file/file.js";
import { endOfWords, HOLD, OR, printPlace } from "../file/sentence-text.js";
import { AGREEMENT } from "./item-comparison.js";
import { isAsWritten } from "./destination.js";
import type { Destination, Failure } from "./destination.js";
import { isSame } from "./similarity.js";
import type { OldSentence } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

export interface Move extends Destination {
  readonly old: OldSentence;
  /** The names of the last tokens. One that is gone or has become valid stays, to be reported as stale. */
  readonly lasts: readonly string[];
  readonly place?: string;
  /** The place that the tokens led into, if the sentence had to be replaced to stay in its own. */
  readonly leftPlace?: string;
  /** What it now speaks for, to tell whether another sentence does too. */
  readonly slots: readonly string[];
  /** A held sentence is out of use until its author decides. A needless one repeats another of its entry. */
  readonly fate?: "held" | "needless";
}

/** An `@in` keeps its place if it can, or takes a new node that has been put inside that. */
function placedStem(
  { names, witnesses }: Translation,
  old: OldSentence,
  { stem, states, fit, foundBy }: Destination,
): Pick<Move, "stem" | "place" | "leftPlace"> {
  if (!old.place) return { stem };
  const { survey, analysis } = witnesses;
  const place = names.now(old.place);
  const spot = spotOf(analysis.automaton, witnesses.for(stem).closed[0]).place!;
  const elsewhere = states.flatMap((state) => survey.placesOf(state)).find(({ rule }) => rule === place);
  const isAlwaysIn = states.some((state) => survey.sharedNodes(state).includes(place));
  // Inlining has given the place a state of its own, where `@in` would now mean the node around that.
  if (isAlwaysIn && !isSame(fit)) return { stem };
  if (spot === place || isAlwaysIn) return { stem, place };
  if (elsewhere)
    return { stem: stemOf(elsewhere.sentence), place, leftPlace: foundBy === "tokens" ? spot : undefined };
  return { stem, place: names.isMentioned(spot) ? place : spot };
}

export function moveTo(translation: Translation, old: OldSentence, destination: Destination): Move | Failure {
  const { names, witnesses } = translation;
  const { grammar, automaton } = witnesses.analysis;
  const { stem, place, leftPlace } = placedStem(translation, old, destination);
  const witness = witnesses.for(stem);
  const own = old.lasts.map((name) =>
    old.only && names.standIns.has(name) ? undefined : names.tokenFor(name),
  );
  const failing = own.filter((token): token is Token => token !== undefined && witness.failsOn(token));
  // Without a record, a last token that is no error may as well be a slip of the author.
  if (!failing.length && (old.only || !old.record.items.length))
    return own.includes(undefined)
      ? "Its last token is gone."
      : "Its last token is no longer an error there.";
  const last = failing[0] ?? witnesses.survey.spoil(witness.closed[0].stack.state, stem).tokens.at(-1)!;
  const scope = scopeOf(grammar, automaton, {
    ...stem,
    tokens: [...stem.tokens, last],
    only: old.only,
    place,
    words: [],
  });
  if (!("closed" in scope)) return `Its error state is no longer in ${place}.`;
  const states = [...scope.closed.keys()].sort((a, b) => a - b);
  const slots = (old.only ? failing : [undefined]).map((token) =>
    states.map((state) => slotOf(state, token, scope.place)).join(),
  );
  const nameOf = (token: Token | undefined, name: string): string =>
    token === undefined || grammar.findToken(name) === token ? name : grammar.names[token];
  const lasts = old.lasts.map((name, i) => nameOf(old.only ? own[i] : last, name));
  return { ...destination, old, stem, states, lasts, place, leftPlace, slots };
}

export function isRewritten(translation: Translation, { old, stem, lasts, place, fate }: Move): boolean {
  return (
    !!fate || !isAsWritten(translation, old, stem) || `${lasts}` !== `${old.lasts}` || place !== old.place
  );
}

/** Adds `@hold` to a sentence, before any comment at the end of its line. */
export function printHeld({ text }: Line): string {
  const end = endOfWords(text);
  return `${text.slice(0, end)} ${HOLD}${text.slice(end)}`;
}

/** A comment at the end of the old line stays. */
export function printMove({ names }: Translation, { old, stem, lasts, place, fate }: Move): string {
  const { text } = old.line;
  const marks = `${printPlace(place)}${old.only ? " @only" : ""}${fate === "held" ? ` ${HOLD}` : ""}`;
  return `${printSentence(names.grammar, stem)} ${lasts.join(` ${OR} `)}${marks}${text.slice(endOfWords(text))}`;
}

/** For states that a new, shared rule has merged: each message can keep the construct that it was written for. */
function inOwnPlaces(translation: Translation, rivals: readonly Move[]): Move[] | undefined {
  const { names, witnesses } = translation;
  const placeOf = ({ stem }: { stem: Sentence }): string =>
    spotOf(witnesses.analysis.automaton, witnesses.for(stem).closed[0]).place!;
  const isOwn = (move: Move): boolean =>
    !move.place && names.recordNow(move.old.record).items.some(({ rule }) => rule === placeOf(move));
  if (!rivals.every(isOwn) || new Set(rivals.map(placeOf)).size < rivals.length) return undefined;
  return rivals.map((move) => ({ ...move, place: placeOf(move) }));
}

const OTHER_ENTRY = "Another entry fits the same error state.";

/** For written sentences that have reached one slot. */
function settle(translation: Translation, rivals: readonly Move[]): (Move | Failure)[] {
  const [first] = rivals;
  if (rivals.every(({ old }) => old.entry === first.old.entry))
    return rivals.map((move) =>
      move === first || move.lasts.length > 1 ? move : { ...move, fate: "needless" },
    );
  if (rivals.every(({ old }) => messageOf(old.entry) === messageOf(first.old.entry))) return [...rivals];
  const agreeing = rivals.filter(({ agreement }) => agreement === AGREEMENT.sameRule);
  const isCertain = ({ fit, foundBy }: Move): boolean => isSame(fit) || foundBy === "items";
  if (agreeing.length < rivals.length && agreeing.some(isCertain)) {
    const settled = agreeing.length > 1 ? settle(translation, agreeing) : agreeing;
    return rivals.map((move) => settled[agreeing.indexOf(move)] ?? OTHER_ENTRY);
  }
  const byTokens = rivals.filter(({ foundBy }) => foundBy === "tokens");
  const placed = byTokens.length === rivals.length && inOwnPlaces(translation, rivals);
  if (placed) return placed;
  // An entry that fits as it stands, beside stale ones, was written for the new grammar.
  const unmoved = byTokens.filter((move) => !isRewritten(translation, move));
  const [keeper] =
    byTokens.length === 1 ? byTokens : unmoved.length === 1 && isSame(unmoved[0].fit) ? unmoved : [];
  return rivals.map((move) => {
    if (move === keeper) return move;
    return !keeper && byTokens.includes(move) ? { ...move, fate: "held" } : OTHER_ENTRY;
  });
}

/** Leaves no slot with two messages, but for those that had two before. */
export function settleRivals(translation: Translation, moves: Map<OldSentence, Move | Failure>): void {
  const bySlot = new Map<string, OldSentence[]>();
  for (const [old, move] of moves)
    if (typeof move !== "string" && old.written && old.record.items.length && old.mark !== "duplicate")
      for (const slot of move.slots) bySlot.set(slot, [...(bySlot.get(slot) ?? []), old]);
  for (const olds of bySlot.values()) {
    const rivals = olds
      .map((old) => moves.get(old)!)
      .filter((move): move is Move => typeof move !== "string");
    if (rivals.length > 1)
      settle(translation, rivals).forEach((result, i) => moves.set(rivals[i].old, result));
  }
}

export const statesOf = (moves: readonly Move[]): Set<State> =>
  new Set(moves.flatMap(({ old, states }) => (old.only ? [] : states)));
